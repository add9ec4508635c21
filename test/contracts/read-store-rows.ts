import { CURRENT, keysOf } from '#read-model';

export const aUser = (id, username, superuser = false) => ({
  id,
  version: 0,
  username,
  enabled: true,
  superuser,
  homeId: null,
  password: null,
  fullName: null,
  email: null,
});

export const aZone = (id, organizationId, name) => ({
  id,
  version: 0,
  organizationId,
  name,
  description: '',
  isDefault: false,
});

export function version(collection, row, from, to = CURRENT) {
  return { collection, id: row.id, from, to, keys: keysOf(collection, row), row };
}

export function batch(revision, added = [], ended = []) {
  return { added, ended, position: { revision, mac: `mac ${revision}` } };
}

/** A live generation that holds the batches. Gives its checkpoint. */
export async function liveWith(store, ...batches) {
  let checkpoint = await store.create('installation');
  expect(await store.promote(checkpoint.generation, (await store.live())?.generation)).toBe(true);
  for (const next of batches) {
    expect(await store.commit(checkpoint, next)).toBe(true);
    checkpoint = { ...checkpoint, ...next.position };
  }
  return checkpoint;
}
