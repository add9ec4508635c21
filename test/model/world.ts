// The access rules, said again as naively as possible. Nothing in the model may come from the product.

export const BUILT_IN_ROLES = {
  Manager: ['MANAGE_USERS', 'MANAGE_ZONES', 'VIEW_ZONE'],
  SysAdmin: ['MANAGE_SCOUTS', 'MANAGE_SYSTEM'],
  Viewer: ['VIEW_ZONE'],
  PortalUser: ['MANAGE_SCOUTS', 'VIEW_ZONE'],
};
export const INSTALLATION_WIDE = ['MANAGE_SYSTEM', 'MANAGE_SCOUTS'];
const ZONE_AND_USER_PERMISSIONS = ['VIEW_ZONE', 'MANAGE_ZONES', 'MANAGE_USERS'];

export const perOrganization = (world) => [...ZONE_AND_USER_PERMISSIONS, ...world.permissions.map(({ name }) => name)];
export const carriable = (world) => [...perOrganization(world), ...INSTALLATION_WIDE];
export const everyPermission = (world) => ['NONE', ...carriable(world), 'BYPASS_ACCESS', 'NO_ACCESS'];

/** A sample of the service's own routes. Each is named after the kind of command that calls it. */
export const BUILT_IN_OPERATIONS = [
  ...Object.entries({
    createZone: 'MANAGE_ZONES',
    grantRole: 'MANAGE_USERS',
    deleteUser: 'MANAGE_USERS',
    createRemoteSystem: 'MANAGE_SCOUTS',
    attachConfiguration: 'VIEW_ZONE',
    saveConfiguration: 'NONE',
    createRole: 'BYPASS_ACCESS',
  }).map(([kind, declared]) => ({ name: `zonewarden.${kind}`, declared })),
  { name: 'zonewarden.signIn', declared: 'NONE', essential: true },
  { name: 'zonewarden.setOperation', declared: 'BYPASS_ACCESS', essential: true },
];

export function newUser(id, name, fields = {}) {
  const blank = { password: null, temporary: false, fullName: null, email: null, home: null };
  return { id, name, enabled: true, superuser: false, ...blank, ...fields };
}

/** A new installation. The service makes up ids and tokens, so the model is told them. */
export function newWorld({ ids, password, token, now }) {
  const home = ids.organization;
  const admin = newUser(ids.admin, 'admin', { superuser: true, password, home });
  const manager = newUser(ids.manager, 'manager', { home });
  const organization = { id: home, name: 'Organization1', isDefault: true };
  return {
    now,
    users: [admin, manager],
    roles: Object.entries(BUILT_IN_ROLES).map(([name, permissions]) => ({
      id: ids[name],
      name,
      permissions,
      builtIn: true,
    })),
    // Only the custom ones. A permission is never renamed, so its name stands for it everywhere.
    permissions: [],
    operations: BUILT_IN_OPERATIONS.map((it) => ({ ...it, permission: it.declared })),
    remoteSystems: [],
    collectors: [],
    configurations: [],
    organizations: [organization],
    zones: [{ id: ids.zone, name: 'Zone1', organization: home, description: '', known: [], isDefault: true }],
    members: [
      { user: admin.id, organization: home, grants: [{ role: ids.SysAdmin, until: Infinity }] },
      { user: manager.id, organization: home, grants: [{ role: ids.Manager, until: Infinity }] },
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

export const grantOf = (world, user, organizationId, role) =>
  membership(world, user, organizationId)?.grants.find((grant) => grant.role === role.id);

export function join(world, user, organizationId, role?, until = Infinity) {
  if (!membership(world, user, organizationId)) {
    world.members.push({ user: user.id, organization: organizationId, grants: [] });
  }
  if (!role) return;
  const held = grantOf(world, user, organizationId, role);
  if (held) held.until = until;
  else membership(world, user, organizationId).grants.push({ role: role.id, until });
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
    for (const grant of member.grants) {
      const { name, permissions } = byId(world.roles, grant.role);
      if (permissions.includes(permission))
        grants.push({ role: name, organization: member.organization, until: grant.until });
    }
  }
  return grants;
}

export function can(world, user, permission, organizationId?) {
  if (!user?.enabled || permission === 'NO_ACCESS') return false;
  return permission === 'NONE' || user.superuser || grantsFor(world, user, permission, organizationId).length > 0;
}

/** When the user stops holding the permission if nothing is changed: Infinity for never, 0 if they do not hold it. */
export function heldUntil(world, user, permission, organizationId?) {
  if (!can(world, user, permission, organizationId)) return 0;
  if (user.superuser || permission === 'NONE') return Infinity;
  return Math.max(...grantsFor(world, user, permission, organizationId).map(({ until }) => until));
}

export const canSomewhere = (world, user, permission) =>
  world.organizations.some((organization) => can(world, user, permission, organization.id));

export const seesOrganization = (world, viewer, organization) =>
  organization !== undefined && (viewer.superuser || membership(world, viewer, organization.id) !== undefined);

export const seesZone = (world, viewer, zone) =>
  zone !== undefined && can(world, viewer, 'VIEW_ZONE', zone.organization);

/** For a change: a custom role may manage zones without viewing them. */
export const findsZone = (world, actor, zone) =>
  zone !== undefined && (seesZone(world, actor, zone) || can(world, actor, 'MANAGE_ZONES', zone.organization));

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

export const permissionNamed = (world, name) =>
  everyPermission(world).find((it) => fold(it) === fold(name).replace(/^manage_scout$/, 'manage_scouts'));

export const zoneOf = (world, { organization, zone }) =>
  find(zonesIn(world, find(world.organizations, organization)?.id), zone);

export const collectorsIn = (world, zone) => world.collectors.filter((collector) => collector.zone === zone.id);

export const configurationsOf = (world, user) => world.configurations.filter(({ owner }) => owner === user?.id);

export const seesRemoteSystems = (world, user) =>
  can(world, user, 'MANAGE_SCOUTS') || canSomewhere(world, user, 'MANAGE_ZONES');

export function remove(world, kind, thing) {
  world[kind] = world[kind].filter((other) => other !== thing);
  world.deletedIds.push(thing.id);
}

/** Drops what has lost its zone or its owner. A disabled owner keeps their attachments, as they keep their roles. */
export function dropWhatIsLost(world) {
  world.collectors = world.collectors.filter(({ zone }) => byId(world.zones, zone));
  world.configurations = world.configurations.filter(({ owner }) => byId(world.users, owner));
  for (const configuration of world.configurations) {
    const owner = { ...byId(world.users, configuration.owner), enabled: true };
    configuration.zones = configuration.zones.filter((id) => seesZone(world, owner, byId(world.zones, id)));
  }
}

const everyGrant = (world) => world.members.flatMap(({ grants }) => grants);

/** When grants end, soonest first. */
export const expiries = (world) =>
  everyGrant(world)
    .map(({ until }) => until)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);

/** Moves the clock, and says how many grants have ended. An ended grant is simply gone. */
export function passTime(world, ms) {
  const count = everyGrant(world).length;
  world.now += ms;
  for (const member of world.members) member.grants = member.grants.filter(({ until }) => until > world.now);
  dropWhatIsLost(world);
  return count - everyGrant(world).length;
}

export const timeOf = (until) => (until === Infinity ? undefined : new Date(until).toISOString());
export const untilOf = (expiresAt) => (expiresAt ? Date.parse(expiresAt) : Infinity);
