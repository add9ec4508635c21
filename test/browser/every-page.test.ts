import { readFileSync } from 'node:fs';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { PASSWORD } from '../support/stores.js';
import { furnish, stopsOf } from './tour.js';
import { useConsole } from './use-console.js';
import { NARROW } from './visitor.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const MARKUP = `"'><img src=x onerror=alert(1) data-injected>&amp;`;

const site = useConsole({ env: { ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1' } });
let receiver, stops;

beforeAll(async () => {
  receiver = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  const webhookUrl = `http://127.0.0.1:${receiver.address().port}/hooks`;
  stops = stopsOf(await furnish(site.admin, { password: PASSWORD, webhookUrl, name: (text) => text + MARKUP }));
});
afterAll(() => receiver.close());

/** What axe finds serious or critical, in light and in dark. */
async function violations({ page }) {
  await page.evaluate(AXE);
  const run = (options) =>
    page.evaluate(async (given) => {
      // A colour that is still fading in is not the one to judge.
      for (const animation of document.getAnimations()) animation.finish();
      const found = await window.axe.run({ ...given, preload: false, resultTypes: ['violations'] });
      return found.violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
    }, options);
  const use = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
  };
  const inLight = await run({});
  await use('dark');
  const inDark = await run({ runOnly: ['color-contrast', 'link-in-text-block'] });
  await use('light');
  return [...inLight, ...inDark];
}

it('has nothing for axe at the door, until a fault is put there', async () => {
  const at = await site.visit();
  await at.signIn('maria', 'wrong');
  await at.page.getByRole('alert').waitFor();
  expect(await violations(at)).toEqual([]);
  await at.signIn('maria', PASSWORD);
  await at.sees('Choose a new password');
  expect(await violations(at)).toEqual([]);

  await at.page.locator('main').evaluate((main) => main.append(document.createElement('button')));
  expect(await violations(at)).toEqual([expect.stringMatching(/^button-name: /)]);
});

it('shows markup as text, passes axe and fits a narrow screen, at every stop', async () => {
  const at = await site.signedIn('admin');
  const wide = at.page.viewportSize();
  const complaints = [];
  for (const { title, visit } of stops) {
    await visit(at);
    const found = await violations(at);
    if ((await at.page.locator('[data-injected]').count()) > 0) found.push('Markup became an element.');
    const text = (await at.page.getByRole('main').textContent()) + (await at.dialog.allTextContents()).join();
    if (title !== 'not-found' && !text.includes(MARKUP)) found.push('The markup is not shown as typed.');
    await at.page.setViewportSize(NARROW);
    if (await at.page.locator('main').evaluate((main) => main.scrollWidth > innerWidth)) found.push('It is too wide.');
    await at.page.setViewportSize(wide);
    complaints.push(...found.map((complaint) => `${title}: ${complaint}`));
  }
  expect(complaints).toEqual([]);
}, 300_000);

it.each([
  ['another site', 'localhost'],
  ['another port, which is sent the cookie', '127.0.0.1'],
])('changes nothing for a form on %s', async (_name, host) => {
  // As plain text, this is a CSV whose last cell holds the "=".
  const csv = 'username,full name&#10;intruder,a';
  const form = `<form method="post" enctype="text/plain" action="${site.service.url}/v1/import/users">
    <input name="${csv}" value="b"><button>Go</button></form>`;
  const elsewhere = createServer((_request, response) => response.setHeader('content-type', 'text/html').end(form));
  await once(elsewhere.listen(0, '127.0.0.1'), 'listening');
  try {
    const at = await site.signedIn('admin');
    const { revision } = await site.admin.me.get();
    const page = await at.context.newPage();
    await page.goto(`http://${host}:${elsewhere.address().port}/`);
    const [reply] = await Promise.all([page.waitForResponse('**/v1/import/users'), page.getByRole('button').click()]);
    expect(reply.status()).toBe(host === 'localhost' ? 401 : 403);
    expect((await site.admin.me.get({ consistency: 'full' })).revision).toBe(revision);
    // The same bytes from the console's own page would have done it.
    const send = (body) => fetch('/v1/import/users?dryRun=true', { method: 'POST', body }).then((own) => own.json());
    expect((await at.page.evaluate(send, reply.request().postData())).counts.UserCreated).toBe(1);
  } finally {
    elsewhere.close();
  }
});
