import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { everyItem, inParallel } from './client.js';

// User N becomes `uN`, resource N the organization `oN` with one zone `z`, and each pair a Viewer grant.

const BATCH = 1000;
const GRANTS_IN_ONE_COMMAND = 400;
const UNLISTED_SAMPLE = 20_000;

export function readMatrix(path) {
  const held = new Map();
  for (const { user, resource } of parse(readFileSync(path), { columns: true, bom: true, skip_empty_lines: true })) {
    if (!user || !resource) throw new Error(`${path} needs the header "user,resource", and both values on each line.`);
    held.set(`u${user}`, (held.get(`u${user}`) ?? new Set()).add(`o${resource}`));
  }
  if (held.size === 0) throw new Error(`${path} holds no pairs.`);
  const pairs = [...held].flatMap(([user, organizations]) => [...organizations].map((name) => [user, name]));
  const organizations = [...new Set(pairs.map(([, organization]) => organization))];
  return { held, organizations, pairs, unlisted: sampleUnlisted(held, organizations) };
}

/** Seeded, so that every run asks about the same pairs. */
function sampleUnlisted(held, organizations) {
  let seed = 1;
  const pick = (items) => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];
  const users = [...held.keys()];
  const sample = new Map();
  for (let attempt = 0; attempt < 2 * UNLISTED_SAMPLE && sample.size < UNLISTED_SAMPLE; attempt++) {
    const [user, organization] = [pick(users), pick(organizations)];
    if (!held.get(user).has(organization)) sample.set(`${user}/${organization}`, [user, organization]);
  }
  return [...sample.values()];
}

/** A user is created with their grants in one request, unless `grantByGrant` asks for a request for each. */
export async function load(call, { held, organizations }, { grantByGrant }) {
  await inParallel(organizations, async (name) => {
    await call('POST', '/v1/organizations', { name });
    await call('POST', `/v1/organizations/${encodeURIComponent(name)}/zones`, { name: 'z' });
  });
  await inParallel(held, async ([username, names]) => {
    const later = [...names];
    const first = later.splice(0, grantByGrant ? 0 : GRANTS_IN_ONE_COMMAND);
    await call('POST', '/v1/users', {
      username,
      grants: first.map((organization) => ({ organization, role: 'Viewer' })),
    });
    for (const name of later)
      await call('PUT', `/v1/organizations/${encodeURIComponent(name)}/members/${username}/roles/Viewer`);
  });
}

/** A sentence for each answer of the service that is not the matrix's. */
export async function differences(call, { held, pairs, unlisted }) {
  const found = [];
  async function check(all, expected) {
    const batches = Array.from({ length: Math.ceil(all.length / BATCH) }, (_, n) =>
      all.slice(n * BATCH, (n + 1) * BATCH),
    );
    const ask = async (batch) => {
      const checks = batch.map(([user, organization]) => ({
        user,
        permission: 'VIEW_ZONE',
        zone: `${organization}/z`,
      }));
      const { results } = await call('POST', '/v1/check/batch', { checks });
      for (const [index, { user, zone }] of checks.entries()) {
        if (results[index]?.allowed !== expected)
          found.push(`${user} should be ${expected ? 'allowed' : 'denied'} ${zone}.`);
      }
    };
    await inParallel(batches, ask, 2);
  }
  await check(pairs, true);
  await check(unlisted, false);

  await inParallel(held, async ([user, organizations]) => {
    const zones = await everyItem(call, `/v1/users/${user}/zones?permission=VIEW_ZONE`);
    const listed = zones
      .map(({ organization, name }) => `${organization}/${name}`)
      .sort()
      .join(' ');
    const expected = [...organizations]
      .map((name) => `${name}/z`)
      .sort()
      .join(' ');
    if (listed !== expected) found.push(`${user} should reach [${expected}], not [${listed}].`);
  });
  return found;
}
