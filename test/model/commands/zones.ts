import { path } from '../../support/api.js';
import { zonePath } from '../choices.js';
import { find, isTaken, seesOrganization, findsZone, heldUntil, perOrganization, zoneOf, zonesIn } from '../world.js';
import { needs, needsIn, needsManagedZone } from './refusals.js';

export const createZone = {
  weight: 3,
  choose: (pick) => ({ organization: pick.organization(), name: pick.newZoneName() }),
  request: ({ organization, name }) => ['POST', path`/v1/organizations/${organization}/zones`, { name }],
  *refusals({ world, actor }, input) {
    yield* needs(world, actor, 'MANAGE_ZONES');
    const organization = find(world.organizations, input.organization);
    if (!seesOrganization(world, actor, organization)) return yield 'not-found: organization';
    yield* needsIn(world, actor, 'MANAGE_ZONES', organization.id);
    if (isTaken(zonesIn(world, organization.id), input.name)) yield 'name-taken';
  },
  apply({ world }, { organization, name }, { id }) {
    const organizationId = find(world.organizations, organization).id;
    world.zones.push({ id, name, organization: organizationId, description: '', known: [], isDefault: false });
  },
};

function zoneEdit(weight, chooseChanges) {
  return {
    weight,
    choose: (pick) => ({ ...pick.zone(), changes: chooseChanges(pick) }),
    request: (input) => ['PATCH', zonePath(input), input.changes],
    *refusals({ world, actor }, { changes, ...input }) {
      yield* needs(world, actor, 'MANAGE_ZONES');
      const zone = zoneOf(world, input);
      if (!findsZone(world, actor, zone)) return yield 'not-found: zone';
      yield* needsIn(world, actor, 'MANAGE_ZONES', zone.organization);
      const destination = find(world.organizations, changes.organization ?? input.organization);
      if (!seesOrganization(world, actor, destination)) return yield 'not-found: destination';
      if (destination.id !== zone.organization) {
        for (const refusal of needsIn(world, actor, 'MANAGE_ZONES', destination.id))
          yield `${refusal}, at the other end`;
        const rises = (permission) =>
          heldUntil(world, actor, permission, destination.id) > heldUntil(world, actor, permission, zone.organization);
        if (perOrganization(world).some(rises)) yield 'forbidden: the mover would gain in the zone';
      }
      if (isTaken(zonesIn(world, destination.id), changes.name ?? zone.name, zone)) yield 'name-taken';
    },
    apply({ world }, { changes: { networks, ...changes }, ...input }) {
      const organization = find(world.organizations, changes.organization ?? input.organization).id;
      Object.assign(zoneOf(world, input), changes, networks, { organization });
    },
  };
}

export const editZone = zoneEdit(2, (pick) => ({
  ...(pick.chance(0.6) ? { name: pick.newZoneName() } : { description: pick.oneOf(['', 'The lab']) }),
  ...(pick.chance(0.5) && { networks: { known: pick.oneOf([[], ['192.0.2.0/24'], ['192.0.2.1', '2001:db8::/32']]) } }),
}));

export const moveZone = zoneEdit(2, (pick) => ({
  organization: pick.organization(),
  ...(pick.chance(0.3) && { name: pick.newZoneName() }),
}));

export const deleteZone = {
  weight: 2,
  choose: (pick) => pick.zone(),
  request: (input) => ['DELETE', zonePath(input)],
  *refusals({ world, actor }, input) {
    const zone = zoneOf(world, input);
    yield* needsManagedZone(world, actor, zone);
    if (findsZone(world, actor, zone) && zone.isDefault) yield 'default-zone';
  },
  apply({ world }, input) {
    const { id } = zoneOf(world, input);
    world.zones = world.zones.filter((zone) => zone.id !== id);
    world.deletedIds.push(id);
  },
};
