import { Zonewarden } from '#client';
import { median } from '../bench/measure.js';
import { launchChromium } from '../browser/chromium.js';
import { visitor } from '../browser/visitor.js';

const ROUNDS = 5;
const MAX_ITEMS = 100;

const largest = (entries) => entries.reduce((most, entry) => (entry[1].length > most[1].length ? entry : most));

/** Times the console's pages on a loaded matrix, as a superuser and as the user with the most grants. */
export async function timeConsole({ url, token, password }, { held, pairs }) {
  const admin = new Zonewarden({ url, token });
  const membersOf = new Map();
  for (const [user, name] of pairs) membersOf.set(name, [...(membersOf.get(name) ?? []), user]);
  const [organization, members] = largest([...membersOf]);
  const [username] = largest([...held].map(([user, names]) => [user, [...names]]));
  console.log(
    `Console: ${organization} has ${members.length} members, and ${username} has ${[...held.get(username)].length} grants`,
  );

  const { id, revision } = await admin.organizations.get(organization);
  const zone = await admin.zones.get(organization, 'z');
  const user = await admin.users.get(username);
  await admin.users.setPassword(username, { password, temporary: false });
  const access = `/organizations/${id}/access`;
  const pagesOf = {
    admin: {
      Matrix: access,
      'Matrix, searched': `${access}?search=${members.at(-1)}`,
      'Matrix in the past': `${access}?at=${revision >> 1}`,
      Zones: `/organizations/${id}/zones`,
      Zone: `/organizations/${id}/zones/${zone.id}`,
      Users: '/users',
      User: `/users/${user.id}`,
      Organizations: '/organizations',
      Explorer: `/explorer?user=${username}&permission=VIEW_ZONE&organization=${organization}&zone=z`,
      Timeline: '/audit',
      'Timeline, filtered': `/audit?organization=${organization}&kind=Access`,
      Roles: '/roles',
      Operations: '/operations',
      'Remote systems': '/remote-systems',
      Webhooks: '/webhooks',
      'Service keys': '/service-keys',
      Import: '/import',
    },
    [username]: {
      Start: '/',
      Users: '/users',
      Organizations: '/organizations',
      Timeline: '/audit',
      Profile: '/profile',
    },
  };

  const browser = await launchChromium();
  try {
    const rows = {};
    for (const [viewer, pages] of Object.entries(pagesOf)) {
      const at = await visitor(browser, url);
      await at.signIn(viewer, password);
      await at.page.getByRole('banner').waitFor();
      for (const [name, address] of Object.entries(pages)) rows[`${viewer}: ${name}`] = await timePage(at, address);
      if (at.faults.length > 0) throw new Error(at.faults.join('\n'));
    }
    console.table(rows);
    if (Object.values(rows).some((row) => row['longest list'] > MAX_ITEMS))
      throw new Error('A page fetched a long list.');
  } finally {
    await browser.close();
  }
}

/** From the start of a full page load until nothing is loading. */
async function timePage(at, address) {
  const bodies = [];
  const note = (response) => response.url().includes('/v1/') && bodies.push(response.json().catch(() => ({})));
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    if (round === ROUNDS - 1) at.page.on('response', note);
    await at.open(address);
    times.push(await at.page.evaluate(() => performance.now()));
  }
  at.page.off('response', note);
  if ((await at.page.getByRole('alert').count()) > 0) throw new Error(`${address} shows a failure.`);
  const replies = await Promise.all(bodies);
  const longest = Math.max(...replies.map(({ items = [] }) => items.length));
  return { ms: Math.round(median(times)), requests: replies.length, 'longest list': longest };
}
