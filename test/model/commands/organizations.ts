import { path } from '../../support/api.js';
import { find, isTaken, leave, seesOrganization, zonesIn } from '../world.js';
import { needs } from './refusals.js';

export const createOrganization = {
  weight: 3,
  choose: (pick) => ({ name: pick.newOrganizationName() }),
  request: (body) => ['POST', '/v1/organizations', body],
  *refusals({ world, actor }, { name }) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    if (isTaken(world.organizations, name)) yield 'name-taken';
  },
  apply: ({ world }, { name }, { id }) => world.organizations.push({ id, name, isDefault: false }),
};

export const renameOrganization = {
  weight: 2,
  choose: (pick) => ({ organization: pick.organization(), name: pick.newOrganizationName() }),
  request: ({ organization, name }) => ['PATCH', path`/v1/organizations/${organization}`, { name }],
  *refusals({ world, actor }, input) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    const organization = find(world.organizations, input.organization);
    if (!seesOrganization(world, actor, organization)) return yield 'not-found: organization';
    if (isTaken(world.organizations, input.name, organization)) yield 'name-taken';
  },
  apply({ world }, { organization, name }) {
    find(world.organizations, organization).name = name;
  },
};

export const deleteOrganization = {
  weight: 2,
  choose: (pick) => ({ organization: pick.organization() }),
  request: ({ organization }) => ['DELETE', path`/v1/organizations/${organization}`],
  *refusals({ world, actor }, input) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    const organization = find(world.organizations, input.organization);
    if (!seesOrganization(world, actor, organization)) return yield 'not-found: organization';
    if (organization.isDefault) return yield 'default-organization';
    if (zonesIn(world, organization.id).length > 0) yield 'organization-not-empty';
  },
  apply({ world }, input) {
    const { id } = find(world.organizations, input.organization);
    for (const user of world.users) leave(world, user, id);
    world.organizations = world.organizations.filter((organization) => organization.id !== id);
    world.deletedIds.push(id);
  },
};
