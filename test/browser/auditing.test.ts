import { readFileSync } from 'node:fs';
import { useConsole } from './use-console.js';

const clock = { now: Date.parse('2031-05-01T10:00:00Z') };
const site = useConsole({ clock: () => clock.now });
const HOME = 'Organization1';

beforeAll(async () => {
  await site.addUser('maria', [HOME, 'Manager']);
  await site.addUser('ada', [HOME, 'Viewer']);
  await site.admin.zones.create(HOME, { name: '100%25 & more' });
  clock.now += 3_600_000;
  await site.admin.members.revoke(HOME, 'ada', 'Viewer');
});

it('shows the matrix as it stood, at an address that can be kept', async () => {
  const at = await site.signedIn('maria');
  expect(await at.named('checkbox', 'Viewer for ada').isChecked()).toBe(false);
  await at.press('Look into the past');
  await at.fill({ 'At this time': '2031-05-01T12:30' });
  await at.press('Show');
  await at.named('img', 'ada is Viewer').waitFor();
  expect(new URL(at.page.url()).searchParams.get('at')).toBe('2031-05-01T10:30:00.000Z');

  await at.page.reload();
  await at.named('img', 'ada is Viewer').waitFor();
  expect(await at.page.getByRole('checkbox').count()).toBe(0);
  await at.press('Back to now');
  expect(await at.named('checkbox', 'Viewer for ada').isChecked()).toBe(false);
});

it('shows a superuser the matrix of an organization that has since been deleted', async () => {
  const { id } = await site.admin.organizations.create({ name: 'Paris' });
  const { revision } = await site.admin.members.grant('Paris', 'maria', 'Viewer');
  await site.admin.organizations.delete('Paris');
  const at = await site.signedIn('admin');
  await at.open(`/organizations/${id}/access?at=${revision}`);
  await site.admin.organizations.create({ name: 'Rome' });
  await at.page.waitForResponse('**/v1/me');
  await at.settled();
  expect(await at.named('img', 'maria is Viewer').count()).toBe(1);
});

it('draws the missing link, and the whole chain as it was before the change', async () => {
  const at = await site.signedIn('maria');
  await at.follow('Check explorer');
  await at.fill({ User: 'ada', Organization: HOME });
  await at.page.getByLabel('Zone').first().pressSequentially('10');
  await at.named('option', '100%25 & more').click();
  await at.press('Check');
  await at.named('heading', 'Denied').waitFor();
  expect(await at.page.locator('[data-state=broken]').textContent()).toContain('No role of ada gives VIEW_ZONE.');

  await at.press('Look into the past');
  await at.page.getByRole('button', { name: /revoked Viewer/ }).click();
  await at.named('heading', 'Allowed').waitFor();
  expect(await at.page.locator('.chain li').allTextContents()).toEqual([
    'Userada',
    'RoleViewerGives VIEW_ZONE.',
    `Organization${HOME}`,
    'Zone100%25 & more',
  ]);
  await at.sees('Granted by admin on 1 May 2031, 12:00:00.');
});

it('filters the timeline, shows new entries by itself, and exports what is filtered', async () => {
  const at = await site.signedIn('admin');
  await at.follow('Timeline');
  await at.fill({ 'About the user': 'ada', Kind: 'Access' });
  await at.press('Filter');
  await site.admin.members.grant(HOME, 'ada', 'Manager');
  await at.sees('admin granted Manager in Organization1 to ada.');
  await at.settled();
  const shown = await at.page.locator('.sentence').allTextContents();
  expect(shown).toHaveLength(4);

  const [download] = await Promise.all([
    at.page.waitForEvent('download'),
    at.named('link', 'Export JSON lines').click(),
  ]);
  const lines = readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n');
  expect(lines.map((line) => JSON.parse(line).sentence)).toEqual(shown);
});

it('shows the errors of an import by line, then the plan, and applies it only when asked', async () => {
  const at = await site.signedIn('maria');
  const upload = (text) =>
    at.page
      .getByLabel('CSV file')
      .setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') });
  const imported = () => site.admin.users.list({ search: 'new-' }).toArray();
  await at.follow('Import');
  await upload(`username;name;organization;role\r\nnew-1;Zoë;${HOME};Viewer\r\nnew 2;;${HOME};\r\n`);
  await at.page.getByRole('row', { name: /^3 username/ }).waitFor();

  await upload(`username;name;organization;role\r\nnew-1;Zoë;${HOME};Viewer\r\n`);
  await at.named('row', `2 Role granted new-1 as Viewer in ${HOME}`).waitFor();
  expect(await imported()).toEqual([]);
  await at.page.getByRole('button', { name: /^Apply/ }).click();
  await at.sees('Imported people.csv');
  expect(await imported()).toMatchObject([{ username: 'new-1', fullName: 'Zoë' }]);
});

it('asks for one page of a long list at a time', async () => {
  const rows = Array.from({ length: 60 }, (_, n) => `many-${n},${HOME}\n`);
  await site.admin.transfer.importUsers(`username,organization\n${rows.join('')}`);
  const at = await site.signedIn('maria');
  const members = () => at.page.getByRole('rowheader').allTextContents();
  await at.page.getByRole('searchbox').fill('many');
  await at.settled();
  const first = await members();
  await at.press('Next');
  await at.settled();
  const second = await members();
  expect([first.length, second.length, new Set([...first, ...second]).size]).toEqual([25, 25, 50]);
  await at.page.reload();
  await at.settled();
  expect(await members()).toEqual(second);
  await at.press('First page');
  await at.settled();
  expect(await members()).toEqual(first);
});
