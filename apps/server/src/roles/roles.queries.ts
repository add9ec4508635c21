import {
  findRole,
  isBuiltInPermission,
  isBuiltInRole,
  PERMISSIONS,
  permissionsOf,
  type Reference,
  ROLES,
  type Rows,
} from '#domain';
import type { View } from '#read-model';
import { builtInFirst, matches, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './roles.dto.js';

type Permission = Shape<dto.Permission>;
type Role = Shape<dto.Role>;

export class ListRoles extends DirectoryQuery<Paging, Page<Role>> {}
export class GetRole extends DirectoryQuery<{ role: Reference }, Role> {}
export class ListPermissions extends DirectoryQuery<Paging, Page<Permission>> {}

function present(view: View, role: Rows['roles']): Role {
  const permissions = permissionsOf(view, role)
    .map(({ name }) => name)
    .sort();
  return { id: role.id, name: role.name, permissions, builtIn: isBuiltInRole(role), version: role.version };
}

function listRoles({ view }: Reading, paging: Paging): Promise<Page<Role>> {
  const builtIn = Object.values(ROLES).filter(({ name }) => matches(paging, name));
  return pageOf(view, builtInFirst(builtIn, stored(view, 'roles', paging)), paging, (role) => present(view, role));
}

function listPermissions({ view }: Reading, paging: Paging): Promise<Page<Permission>> {
  const builtIn = Object.values(PERMISSIONS).filter(({ name }) => matches(paging, name));
  return pageOf(view, builtInFirst(builtIn, stored(view, 'permissions', paging)), paging, (permission) => ({
    ...permission,
    builtIn: isBuiltInPermission(permission),
  }));
}

export const ROLE_QUERIES = [
  answeredBy(ListRoles, listRoles),
  answeredBy(GetRole, ({ view }, { role }) => view.read(() => present(view, findRole(view, role)))),
  answeredBy(ListPermissions, listPermissions),
];
