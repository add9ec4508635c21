import {
  byId,
  can,
  canSomewhere,
  collectorsIn,
  configurationsOf,
  everyPermission,
  find,
  seesRemoteSystems,
  seesZone,
} from './world.js';

const byName = (items) => items.toSorted((a, b) => a.name.localeCompare(b.name));
const pathOf = (zone) => `/v1/organizations/id:${zone.organization}/zones/id:${zone.id}`;

async function compareList(api, list, model) {
  const items = await api.all(list);
  for (const item of items) {
    delete item.version;
    item.permissions?.sort();
    item.methods?.sort();
  }
  expect([list, byName(items)]).toEqual([list, byName(model)]);
}

/** Compares a list under a zone, or the refusal if the asker cannot view the zone. */
async function compareInZone(world, { api, asker }, zone, subject, model) {
  const list = `${pathOf(zone)}/${subject}`;
  if (seesZone(world, asker, zone)) return compareList(api, list, model);
  const code = canSomewhere(world, asker, 'VIEW_ZONE') ? 'not-found' : 'forbidden';
  return expect([list, (await api.get(list)).body.code]).toEqual([list, code]);
}

/** Roles, permissions and operations, which everyone sees alike. */
export async function compareDefinitions(world, { api }) {
  await compareList(
    api,
    '/v1/roles',
    world.roles.map((role) => ({ ...role, permissions: role.permissions.toSorted() })),
  );
  const permissions = await api.all('/v1/permissions');
  expect(permissions.map(({ name }) => name).sort()).toEqual(everyPermission(world).sort());

  const operations = (await api.all('/v1/operations')).filter((it) => !it.builtIn || find(world.operations, it.name));
  expect(byName(operations).map((it) => [it.name, it.permission, it.declaredPermission])).toEqual(
    byName(world.operations).map((it) => [it.name, it.permission, it.declared]),
  );
}

export async function compareZoneSettings({ world, pick }, caller) {
  const { api, asker } = caller;
  const systems = seesRemoteSystems(world, asker) ? world.remoteSystems : [];
  const shown = (system) => (can(world, asker, 'MANAGE_SCOUTS') ? system : { id: system.id, name: system.name });
  await compareList(api, '/v1/remote-systems', systems.map(shown));

  const listed = ({ id, name, enabled, rescanMinutes, methods, remoteSystem }) => ({
    ...{ id, name, enabled, rescanMinutes, methods },
    remoteSystem: byId(world.remoteSystems, remoteSystem)?.name ?? null,
  });
  for (const zone of world.zones) {
    await compareInZone(world, caller, zone, 'collectors', collectorsIn(world, zone).map(listed));
    const collector = pick.oneOf(collectorsIn(world, zone));
    if (!collector || !seesZone(world, asker, zone)) continue;
    const { networks } = await api.ok.get(`${pathOf(zone)}/collectors/id:${collector.id}`);
    expect(networks).toEqual(collector.networks);
  }
}

export async function compareConfigurations(world, caller) {
  const own = configurationsOf(world, caller.asker);
  const listed = ({ id, name }) => ({ id, name });
  await compareList(caller.api, '/v1/me/configurations', own.map(listed));
  for (const { id, content, version } of own) {
    const { body, headers } = await caller.api.get(`/v1/me/configurations/id:${id}`);
    expect({ content: body.content, etag: headers.etag }).toEqual({ content, etag: `"${version}"` });
  }
  for (const zone of world.zones) {
    const attached = own.filter(({ zones }) => zones.includes(zone.id));
    await compareInZone(world, caller, zone, 'configurations', attached.map(listed));
  }
}
