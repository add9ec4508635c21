// The access rules, said again as naively as possible. Nothing in the model may come from the product.

export const ROLES = {
  Manager: ['MANAGE_USERS', 'MANAGE_ZONES', 'VIEW_ZONE'],
  SysAdmin: ['MANAGE_SCOUTS', 'MANAGE_SYSTEM'],
  Viewer: ['VIEW_ZONE'],
  PortalUser: ['MANAGE_SCOUTS', 'VIEW_ZONE'],
};
export const PER_ORGANIZATION = ['VIEW_ZONE', 'MANAGE_ZONES', 'MANAGE_USERS'];
export const INSTALLATION_WIDE = ['MANAGE_SYSTEM', 'MANAGE_SCOUTS'];
export const PERMISSIONS = ['NONE', ...PER_ORGANIZATION, ...INSTALLATION_WIDE, 'BYPASS_ACCESS', 'NO_ACCESS'];

export function newUser(id, name, fields = {}) {
  const blank = { password: null, temporary: false, fullName: null, email: null, home: null };
  return { id, name, enabled: true, superuser: false, ...blank, ...fields };
}

/** A new installation. The service makes up ids and tokens, so the model is told them. */
export function newWorld({ ids, password, token }) {
  const home = ids.organization;
  const admin = newUser(ids.admin, 'admin', { superuser: true, password, home });
  const manager = newUser(ids.manager, 'manager', { home });
  const organization = { id: home, name: 'Organization1', isDefault: true };
  return {
    users: [admin, manager],
    organizations: [organization],
    zones: [{ id: ids.zone, name: 'Zone1', organization: home, description: '', known: [], isDefault: true }],
    members: [
      { user: admin.id, organization: home, roles: ['SysAdmin'] },
      { user: manager.id, organization: home, roles: ['Manager'] },
    ],
    // Sign-ins have a channel, keys an id, and service keys scopes and no user. Ended ones stay, so that they are tried again.
    credentials: [{ token, user: admin.id, channel: 'cli', ended: false }],
    deletedIds: [],
  };
}

const fold = (name) => name.normalize('NFC').toLowerCase();

export const byId = (things, id) => things.find((thing) => thing.id === id);

export function find(things, reference) {
  if (reference.startsWith('id:')) return byId(things, reference.slice(3));
  return things.find((thing) => fold(thing.name) === fold(reference));
}

export const isTaken = (things, name, except?) => things.some((it) => it !== except && fold(it.name) === fold(name));

export const zonesIn = (world, organizationId) => world.zones.filter((zone) => zone.organization === organizationId);

/** Finds `Organization/Zone` or `id:<id>`. */
export function findZone(world, reference) {
  if (!reference.includes('/')) return find(world.zones, reference);
  const [organization, zone] = reference.split('/');
  return find(zonesIn(world, find(world.organizations, organization)?.id), zone);
}

export const membershipsOf = (world, user) => world.members.filter((member) => member.user === user.id);

export const membership = (world, user, organizationId) =>
  membershipsOf(world, user).find((member) => member.organization === organizationId);

export function join(world, user, organizationId, role?) {
  if (!membership(world, user, organizationId)) {
    world.members.push({ user: user.id, organization: organizationId, roles: [] });
  }
  const { roles } = membership(world, user, organizationId);
  if (role && !roles.includes(role)) roles.push(role);
}

export function leave(world, user, organizationId) {
  const member = membership(world, user, organizationId);
  world.members = world.members.filter((other) => other !== member);
  if (user.home === organizationId) user.home = null;
}

/** The grants that carry `permission` in the organization, whether or not the user is enabled. */
export function grantsFor(world, user, permission, organizationId?) {
  const grants = [];
  for (const member of membershipsOf(world, user)) {
    if (member.organization !== organizationId && !INSTALLATION_WIDE.includes(permission)) continue;
    for (const role of member.roles) {
      if (ROLES[role].includes(permission)) grants.push({ role, organization: member.organization });
    }
  }
  return grants;
}

export function can(world, user, permission, organizationId?) {
  if (!user?.enabled || permission === 'NO_ACCESS') return false;
  return permission === 'NONE' || user.superuser || grantsFor(world, user, permission, organizationId).length > 0;
}

export const canSomewhere = (world, user, permission) =>
  world.organizations.some((organization) => can(world, user, permission, organization.id));

export const seesOrganization = (world, viewer, organization) =>
  organization !== undefined && (viewer.superuser || membership(world, viewer, organization.id) !== undefined);

export const seesZone = (world, viewer, zone) =>
  zone !== undefined && can(world, viewer, 'VIEW_ZONE', zone.organization);

export function seesUser(world, viewer, user) {
  if (user === undefined) return false;
  if (viewer.superuser || viewer === user) return true;
  return membershipsOf(world, user).some((member) => membership(world, viewer, member.organization));
}

export const countsAsSuperuser = (user) => user.superuser && user.enabled && user.password !== null;

export const isLastSuperuser = (world, user) =>
  countsAsSuperuser(user) && world.users.filter(countsAsSuperuser).length === 1;

export function endCredentials(world, user, which = (credential) => Boolean(credential)) {
  for (const credential of world.credentials) {
    if (credential.user === user.id && which(credential)) credential.ended = true;
  }
}

export const roleNamed = (name) => Object.keys(ROLES).find((role) => fold(role) === fold(name));
