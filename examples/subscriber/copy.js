// Who can view which zone, as plain JSON. Everything is kept by id, since names change and are used again.

/** The built-in roles have no events. Their ids are their names. */
const VIEWING_ROLES = { Manager: true, PortalUser: true, Viewer: true };

export const emptyCopy = () => ({ users: {}, organizations: {}, zones: {}, viewingRoles: { ...VIEWING_ROLES } });

function setRole(copy, { roleId, permissions }) {
  copy.viewingRoles[roleId] = permissions.some(({ permission }) => permission === 'VIEW_ZONE');
}

function setOrganization(copy, { organizationId, organization }) {
  copy.organizations[organizationId] = organization;
}

function setZone(copy, { zoneId, zone, organizationId }) {
  copy.zones[zoneId] = { name: zone, organizationId };
}

function endGrant(copy, { userId, organizationId, roleId }) {
  delete copy.users[userId].grants[organizationId]?.[roleId];
}

const CHANGES = {
  'zonewarden.user.created'(copy, { userId, username }) {
    copy.users[userId] = { username, enabled: true, superuser: false, grants: {} };
  },
  'zonewarden.user.renamed': (copy, { userId, username }) => (copy.users[userId].username = username),
  'zonewarden.user.enabled': (copy, { userId }) => (copy.users[userId].enabled = true),
  'zonewarden.user.disabled': (copy, { userId }) => (copy.users[userId].enabled = false),
  'zonewarden.user.deleted': (copy, { userId }) => delete copy.users[userId],
  'zonewarden.superuser.granted': (copy, { userId }) => (copy.users[userId].superuser = true),
  'zonewarden.superuser.revoked': (copy, { userId }) => (copy.users[userId].superuser = false),

  'zonewarden.organization.created': setOrganization,
  'zonewarden.organization.renamed': setOrganization,
  // Its grants end with it, without events of their own.
  'zonewarden.organization.deleted'(copy, { organizationId }) {
    delete copy.organizations[organizationId];
    for (const { grants } of Object.values(copy.users)) delete grants[organizationId];
  },
  'zonewarden.member.removed': (copy, { userId, organizationId }) => delete copy.users[userId].grants[organizationId],

  'zonewarden.role.created': setRole,
  'zonewarden.role.permissions_set': setRole,
  'zonewarden.role.deleted': (copy, { roleId }) => delete copy.viewingRoles[roleId],
  'zonewarden.role.granted'(copy, { userId, organizationId, roleId, expiresAt }) {
    (copy.users[userId].grants[organizationId] ??= {})[roleId] = expiresAt;
  },
  'zonewarden.role.revoked': endGrant,
  'zonewarden.role.expired': endGrant,

  'zonewarden.zone.created': setZone,
  'zonewarden.zone.renamed': setZone,
  'zonewarden.zone.moved': setZone,
  'zonewarden.zone.deleted': (copy, { zoneId }) => delete copy.zones[zoneId],
};

export function apply(copy, { type, data }) {
  CHANGES[type]?.(copy, data);
}

/** The usernames for each `Organization/Zone`. A grant ends at its time, even if the event that says so is late. */
export function viewersByZone(copy, now) {
  const views = ([roleId, expiresAt]) => copy.viewingRoles[roleId] && (!expiresAt || Date.parse(expiresAt) > now);
  const viewersIn = (organizationId) =>
    Object.values(copy.users)
      .filter(({ enabled }) => enabled)
      .filter(({ superuser, grants }) => superuser || Object.entries(grants[organizationId] ?? {}).some(views))
      .map(({ username }) => username)
      .sort();
  return Object.fromEntries(
    Object.values(copy.zones).map(({ name, organizationId }) => [
      `${copy.organizations[organizationId]}/${name}`,
      viewersIn(organizationId),
    ]),
  );
}
