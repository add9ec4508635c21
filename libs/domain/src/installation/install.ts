import { aboutRole, aboutUser } from '../about.js';
import { ROLES } from '../access/roles.js';
import type { AboutUser, DirectoryEvent } from '../events.js';
import type { Supplies } from '../rule.js';
import { type Directory, MARKED } from '../state/directory.js';
import type { Role, Sealed, User } from '../state/rows.js';
import { NO_NETWORKS } from '../zones/zones.js';

export const FACTORY_PASSWORD = 'admin';

/** The first command of every log. */
export function install(factoryPasswordHash: Sealed, supplies: Pick<Supplies, 'newId'>): DirectoryEvent[] {
  const organization = { organizationId: supplies.newId(), organization: 'Organization1' };
  const zone = { ...organization, zoneId: supplies.newId(), zone: 'Zone1' };
  const admin = { userId: supplies.newId(), username: 'admin' };
  const create = (user: AboutUser, role: Role): DirectoryEvent[] => [
    { type: 'UserCreated', ...user, homeId: organization.organizationId },
    { type: 'MemberAdded', ...user, ...organization },
    { type: 'RoleGranted', ...user, ...organization, ...aboutRole(role), expiresAt: null },
  ];
  return [
    { type: 'InstallationCreated', installationId: supplies.newId() },
    { type: 'OrganizationCreated', ...organization, isDefault: true },
    { type: 'ZoneCreated', ...zone, isDefault: true, description: '', networks: NO_NETWORKS },
    ...create(admin, ROLES.SysAdmin),
    { type: 'SuperuserGranted', ...admin },
    { type: 'PasswordSet', ...admin, passwordHash: factoryPasswordHash, kind: 'factory' },
    ...create({ userId: supplies.newId(), username: 'manager' }, ROLES.Manager),
  ];
}

export function factoryPasswordHolder(directory: Directory): User | undefined {
  return directory.where('users', 'factoryPassword', MARKED)[0];
}

export function replaceFactoryPassword(directory: Directory, passwordHash: Sealed): DirectoryEvent[] {
  const user = factoryPasswordHolder(directory);
  return user ? [{ type: 'PasswordSet', ...aboutUser(user), passwordHash, kind: 'permanent' }] : [];
}
