import type { UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import type { Rights, RightsOptions, Role, UserDetails } from '#client';
import { client } from '../api/client.js';
import { useRead } from '../api/reads.js';

/** Who is signed in, and what they may do somewhere. */
export interface Viewer {
  readonly me: UserDetails;
  readonly rights: Rights;
  readonly signOut: () => void;
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('Nobody is signed in.');
  return viewer;
}

/** What the viewer may do in one organization, or to one user. */
export function useRights(target: Pick<RightsOptions, 'organization' | 'user'>): UseQueryResult<Rights> {
  return useRead(['rights', target], (options) => client.me.rights({ ...options, ...target }));
}

export function may(rights: Rights | undefined, operation: string): boolean {
  return rights?.operations.includes(`zonewarden.${operation}`) ?? false;
}

export function mayAssign(rights: Rights | undefined, role: Role): boolean {
  return !!rights && (rights.superuser || role.permissions.every((name) => rights.permissions.includes(name)));
}
