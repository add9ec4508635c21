import {
  byId,
  can,
  find,
  findZone,
  grantsFor,
  heldUntil,
  INSTALLATION_WIDE,
  membership,
  perOrganization,
  canSomewhere,
  seesOrganization,
  seesUser,
  seesZone,
  timeOf,
} from './world.js';

// What the model answers to lookups. `asker` is a user, or EVERYTHING for a service key.

export const EVERYTHING = { superuser: true, enabled: true };

const denied = (code) => [{ allowed: false, reason: { code } }];

/** Every right answer: more than one if several grants allow it, and last equally long. */
function decisions(world, user, permission, organization?) {
  if (!user.enabled) return denied('user-disabled');
  if (permission === 'NO_ACCESS') return denied('no-access');
  if (permission === 'NONE') return [{ allowed: true, reason: { code: 'everyone' } }];
  if (user.superuser) return [{ allowed: true, reason: { code: 'superuser' } }];
  if (permission === 'BYPASS_ACCESS') return denied('superuser-only');
  if (can(world, user, permission, organization?.id)) {
    const end = heldUntil(world, user, permission, organization?.id);
    const longest = grantsFor(world, user, permission, organization?.id).filter(({ until }) => until === end);
    return longest.map((grant) => ({
      allowed: true,
      reason: {
        code: 'role',
        role: grant.role,
        organization: byId(world.organizations, grant.organization).name,
        ...(grant.until < Infinity && { expiresAt: timeOf(grant.until) }),
      },
    }));
  }
  if (!perOrganization(world).includes(permission)) return denied('no-role');
  const code = membership(world, user, organization.id) ? 'no-role' : 'not-a-member';
  return [{ allowed: false, reason: { code, organization: organization.name } }];
}

// An installation-wide permission may come from an organization that a Manager cannot see.
const mayAskAboutOthers = (world, asker, permission, organizationId) =>
  asker.superuser || (!INSTALLATION_WIDE.includes(permission) && can(world, asker, 'MANAGE_USERS', organizationId));

/** The right answers to a check, or the code that it is refused with. */
export function check(world, asker, { operation, ...question }) {
  if (operation === undefined) return checkPermission(world, asker, question);
  const permission = find(world.operations, operation)?.permission;
  const answers = checkPermission(world, asker, { ...question, permission: permission ?? 'NO_ACCESS' });
  return permission || answers === 'forbidden' ? answers : denied('unknown-operation');
}

function checkPermission(world, asker, question) {
  const user = find(world.users, question.user);
  const zone = question.zone && findZone(world, question.zone);
  const organization = zone
    ? byId(world.organizations, zone.organization)
    : find(world.organizations, question.organization ?? question.zone?.split('/')[0] ?? '');

  if (!asker.superuser && asker !== user) {
    if (!mayAskAboutOthers(world, asker, question.permission, organization?.id)) return 'forbidden';
    const isShown = user && (membership(world, user, organization.id) || can(world, user, 'BYPASS_ACCESS'));
    if (!isShown) return denied('unknown-user');
  }
  if (!user) return denied('unknown-user');
  // Whoever holds a permission in a zone's organization may learn so, even without VIEW_ZONE.
  const isOwn =
    zone &&
    asker === user &&
    perOrganization(world).includes(question.permission) &&
    can(world, user, question.permission, zone.organization);
  if (question.zone && !isOwn && !seesZone(world, asker, zone)) return denied('unknown-zone');
  if (question.organization && !seesOrganization(world, asker, organization)) return denied('unknown-organization');
  return decisions(world, user, question.permission, organization);
}

/** The candidates for which the asker's own check is allowed, each with the reasons that are right. */
function reached(world, asker, candidates, questionAbout) {
  return candidates.flatMap((thing) => {
    const answers = check(world, asker, questionAbout(thing));
    return answers[0].allowed ? [{ id: thing.id, name: thing.name, reasons: answers.map(({ reason }) => reason) }] : [];
  });
}

/** The zones that `user` reaches, or the code that the question is refused with. */
export function zonesReachedBy(world, asker, user, permission) {
  if (!seesUser(world, asker, user)) return 'not-found';
  const mayAsk = (organizationId) => asker === user || mayAskAboutOthers(world, asker, permission, organizationId);
  if (!world.organizations.some(({ id }) => mayAsk(id))) return 'forbidden';
  const zones = world.zones.filter((zone) => mayAsk(zone.organization));
  return reached(world, asker, zones, ({ id }) => ({ user: user.name, permission, zone: `id:${id}` }));
}

/** The users who reach `zone`, or the code that the question is refused with. */
export function usersReaching(world, asker, zone, permission) {
  if (!canSomewhere(world, asker, 'MANAGE_USERS')) return 'forbidden';
  if (!seesZone(world, asker, zone)) return 'not-found';
  if (!mayAskAboutOthers(world, asker, permission, zone.organization)) return 'forbidden';
  return reached(world, asker, world.users, ({ name }) => ({ user: name, permission, zone: `id:${zone.id}` }));
}

/** The users whom the asker sees. Of those at home elsewhere they see only the name. */
export function usersSeenBy(world, asker) {
  return world.users
    .filter((user) => seesUser(world, asker, user))
    .map((user) => {
      const { id, name: username, enabled, superuser, fullName, email, temporary } = user;
      if (user !== asker && !can(world, asker, 'MANAGE_USERS', user.home)) return { id, username };
      const home = byId(world.organizations, user.home)?.name ?? null;
      const password = { hasPassword: user.password !== null, mustChangePassword: temporary };
      return { id, username, enabled, superuser, fullName, email, home, ...password };
    });
}
