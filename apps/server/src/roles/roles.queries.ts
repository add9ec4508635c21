import { PERMISSIONS, ROLES } from '#domain';
import { listed, matches, type Page, pageOf, type Paging } from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './roles.dto.js';

type Permission = Shape<dto.Permission>;
type Role = Shape<dto.Role>;

export class ListRoles extends DirectoryQuery<Paging, Page<Role>> {}
export class ListPermissions extends DirectoryQuery<Paging, Page<Permission>> {}

function listRoles({ view }: Reading, paging: Paging): Promise<Page<Role>> {
  const roles = Object.values(ROLES).filter(({ name }) => matches(paging, name));
  return pageOf(view, listed(roles), paging, (role) => ({
    ...role,
    permissions: role.permissions.map(({ name }) => name),
  }));
}

function listPermissions({ view }: Reading, paging: Paging): Promise<Page<Permission>> {
  const permissions = Object.values(PERMISSIONS).filter(({ name }) => matches(paging, name));
  return pageOf(view, listed(permissions), paging, (permission) => permission);
}

export const ROLE_QUERIES = [answeredBy(ListRoles, listRoles), answeredBy(ListPermissions, listPermissions)];
