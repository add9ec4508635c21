import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useRoute } from 'wouter';
import type { Organization, Rights } from '#client';
import { byId, client } from '../api/client.js';
import { LoadedPage } from '../api/loaded-page.js';
import { useRead } from '../api/reads.js';
import { useRights, useViewer } from '../session/viewer.js';

/** An organization, and what the viewer may do there. */
export interface Place {
  organization: Organization;
  rights: Rights;
}

/** The id of the one in the address, or else of the last that was, or else of the viewer's own. */
export function useCurrentOrganization(): string | undefined {
  const { me, rights } = useViewer();
  const inAddress = useRoute('/organizations/:id/*')[1]?.id;
  const [last, setLast] = useState(inAddress);
  if (inAddress !== undefined && inAddress !== last) setLast(inAddress);

  const withRoles = me.memberships.filter(({ roles }) => roles.length > 0);
  const own = withRoles.find(({ organization }) => organization === me.home) ?? withRoles[0];
  const isStillSeen = rights.superuser || me.memberships.some(({ organizationId }) => organizationId === last);
  return inAddress ?? (isStillSeen ? last : undefined) ?? own?.organizationId;
}

export function useOrganization(id: string | undefined): UseQueryResult<Organization> {
  return useRead(['organization', id], (options) => client.organizations.get(byId(id ?? ''), options), {
    enabled: id !== undefined,
  });
}

/** Its name, if the viewer manages its users: what a form that asks for such an organization starts with. */
export function useManagedOrganization(id: string | undefined): string | undefined {
  const rights = useRights({ organization: id && byId(id) }).data;
  const name = useOrganization(id).data?.name;
  return rights?.superuser || rights?.permissions.includes('MANAGE_USERS') ? name : undefined;
}

export function InOrganization({ id, children }: { id: string; children: (place: Place) => ReactNode }): ReactNode {
  const organizationRead = useOrganization(id);
  const rightsRead = useRights({ organization: byId(id) });
  return (
    <LoadedPage read={organizationRead}>
      {(organization) => <LoadedPage read={rightsRead}>{(rights) => children({ organization, rights })}</LoadedPage>}
    </LoadedPage>
  );
}
