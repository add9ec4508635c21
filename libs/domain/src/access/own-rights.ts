import { membershipsOf } from '../lookup.js';
import { Refusal } from '../refusal.js';
import type { Actor } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { User } from '../state/rows.js';
import { requireAllRightsOf, requireControlOver, requireMaySetPassword } from '../users/control.js';
import { admit, type RouteAccess } from './admission.js';
import { holds, type Place } from './decide-access.js';
import { PERMISSIONS } from './permissions.js';
import { permissionsOf, roleOf } from './roles.js';

// What an interface should offer someone. These ask the very rules that the commands go by.

export interface RightsOverUser {
  /** Edit, disable, enable and delete them, and see and revoke their keys. */
  readonly control: boolean;
  readonly rename: boolean;
  readonly setPassword: boolean;
}

function passes(rule: () => void): boolean {
  try {
    rule();
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** Whether the route is open to the actor, who also holds its permission at that place. */
export function mayCall(directory: Directory, actor: Actor, route: RouteAccess, place: Place): boolean {
  return holds(directory, actor, PERMISSIONS[route.permission], place) && passes(() => admit(directory, actor, route));
}

/** The names of the permissions that the actor's roles give at that place. */
export function permissionsFromRoles(directory: Directory, actor: Actor, place: Place): string[] {
  const carried = membershipsOf(directory, actor.user)
    .flatMap(({ grants }) => grants)
    .flatMap((grant) => permissionsOf(directory, roleOf(directory, grant)));
  const byRolesAlone = { now: actor.now, user: { ...actor.user, superuser: false } };
  return [...new Map(carried.map((permission) => [permission.id, permission])).values()]
    .filter((permission) => holds(directory, byRolesAlone, permission, place))
    .map(({ name }) => name)
    .sort();
}

export function rightsOverUser(directory: Directory, actor: Actor, user: User): RightsOverUser {
  return {
    control: passes(() => requireControlOver(directory, actor, user)),
    rename: passes(() => requireAllRightsOf(directory, actor, user)),
    setPassword: passes(() => requireMaySetPassword(directory, actor, user)),
  };
}
