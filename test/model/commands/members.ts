import { path } from '../../support/api.js';
import { find, join, leave, membership, roleNamed, seesOrganization, seesUser } from '../world.js';
import { needs, needsIn, needsToHandOut } from './refusals.js';

const memberPath = ({ organization, user }) => path`/v1/organizations/${organization}/members/${user}`;
const rolePath = (input) => memberPath(input) + path`/roles/${input.role}`;

const resolve = (world, input) => ({
  user: find(world.users, input.user),
  organization: find(world.organizations, input.organization),
  roles: input.role ? [roleNamed(input.role)] : [],
});

function* refusals({ world, actor }, input, { reachesAnyone = false } = {}) {
  const { user, organization, roles } = resolve(world, input);
  yield* needs(world, actor, 'MANAGE_USERS');
  if (!seesOrganization(world, actor, organization)) return yield 'not-found: organization';
  yield* needsIn(world, actor, 'MANAGE_USERS', organization.id);
  yield* needsToHandOut(world, actor, roles, organization.id);
  if (reachesAnyone ? !user : !seesUser(world, actor, user)) yield 'not-found: user';
}

const joining = {
  // Anyone can be added by name; an id finds only those whom the actor sees.
  refusals: (scene, input) => refusals(scene, input, { reachesAnyone: !input.user.startsWith('id:') }),
  apply({ world, actor }, input) {
    const { user, organization, roles } = resolve(world, input);
    if (actor.superuser && !membership(world, user, organization.id)) user.home ??= organization.id;
    join(world, user, organization.id, ...roles);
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
  choose: (pick) => ({ organization: pick.organization(), user: pick.user(), role: pick.role() }),
  request: (input) => ['PUT', rolePath(input)],
};

export const revokeRole = {
  weight: 3,
  choose: (pick) => ({ ...pick.member(), role: pick.role() }),
  request: (input) => ['DELETE', rolePath(input)],
  refusals,
  apply({ world }, input) {
    const { user, organization, roles } = resolve(world, input);
    const member = membership(world, user, organization.id);
    if (member) member.roles = member.roles.filter((role) => !roles.includes(role));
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
    yield* needsToHandOut(world, actor, membership(world, user, organization.id)?.roles ?? [], organization.id);
  },
  apply({ world }, input) {
    const { user, organization } = resolve(world, input);
    leave(world, user, organization.id);
  },
};
