import { path } from '../../support/api.js';
import { byId, find, grantOf, join, leave, membership, seesOrganization, seesUser, untilOf } from '../world.js';
import { needs, needsIn, needsToGrant, needsToHandOut } from './refusals.js';

const memberPath = ({ organization, user }) => path`/v1/organizations/${organization}/members/${user}`;
const rolePath = (input) => memberPath(input) + path`/roles/${input.role}`;

const resolve = (world, input) => ({
  user: find(world.users, input.user),
  organization: find(world.organizations, input.organization),
  role: input.role && find(world.roles, input.role),
});

function* refusals({ world, actor }, input, { joins = false } = {}) {
  const { user, organization, role } = resolve(world, input);
  yield* needs(world, actor, 'MANAGE_USERS');
  if (!seesOrganization(world, actor, organization)) return yield 'not-found: organization';
  yield* needsIn(world, actor, 'MANAGE_USERS', organization.id);
  // Anyone can be added by name; an id finds only those whom the actor sees.
  if (joins && !input.user.startsWith('id:') ? !user : !seesUser(world, actor, user)) return yield 'not-found: user';
  if (!input.role) return;
  if (!role) return yield 'not-found: role';
  if (!joins) return yield* needsToHandOut(world, actor, [role], organization.id);
  const held = grantOf(world, user, organization.id, role);
  yield* needsToGrant(world, actor, {
    role,
    organizationId: organization.id,
    until: untilOf(input.expiresAt),
    user,
    held,
  });
}

const joining = {
  refusals: (scene, input) => refusals(scene, input, { joins: true }),
  apply({ world, actor }, input) {
    const { user, organization, role } = resolve(world, input);
    if (actor.superuser && !membership(world, user, organization.id)) user.home ??= organization.id;
    join(world, user, organization.id, role, untilOf(input.expiresAt));
  },
};

export const addMember = {
  ...joining,
  weight: 2,
  choose: (pick) => ({ organization: pick.organization(), user: pick.user() }),
  request: (input) => ['PUT', memberPath(input)],
};

export const grantRole = {
  ...joining,
  weight: 8,
  choose: (pick) => ({
    organization: pick.organization(),
    user: pick.user(),
    role: pick.role(),
    expiresAt: pick.expiry(),
  }),
  request: (input) => ['PUT', rolePath(input), input.expiresAt && { expiresAt: input.expiresAt }],
};

// A grant that is there already, often the actor's own, made longer or shorter.
export const changeExpiry = {
  ...grantRole,
  weight: 4,
  route: 'grantRole',
  choose: (pick, { actor }) => ({ ...pick.grant(pick.chance(0.5) && actor), expiresAt: pick.expiry() }),
};

export const revokeRole = {
  weight: 3,
  choose: (pick) => (pick.chance(0.6) ? pick.grant() : { ...pick.member(), role: pick.role() }),
  request: (input) => ['DELETE', rolePath(input)],
  refusals,
  apply({ world }, input) {
    const { user, organization, role } = resolve(world, input);
    const member = membership(world, user, organization.id);
    if (member) member.grants = member.grants.filter((grant) => grant.role !== role.id);
  },
};

export const removeMember = {
  weight: 2,
  choose: (pick) => pick.member(),
  request: (input) => ['DELETE', memberPath(input)],
  *refusals({ world, actor }, input) {
    const general = [...refusals({ world, actor }, input)];
    if (general.length > 0) return yield* general;
    const { user, organization } = resolve(world, input);
    const grants = membership(world, user, organization.id)?.grants ?? [];
    yield* needsToHandOut(
      world,
      actor,
      grants.map(({ role }) => byId(world.roles, role)),
      organization.id,
    );
  },
  apply({ world }, input) {
    const { user, organization } = resolve(world, input);
    leave(world, user, organization.id);
  },
};
