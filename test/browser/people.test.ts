import { PASSWORD } from '../support/stores.js';
import { useConsole } from './use-console.js';

// What each kind of person finds.

const site = useConsole();
const HOME = 'Organization1';
const allowed = async (user, zone = `${HOME}/Zone1`) =>
  (await site.admin.check({ user, permission: 'VIEW_ZONE', zone })).allowed;
const controls = (at) => at.page.getByRole('main').locator('button, input[type=checkbox]').allTextContents();

beforeAll(async () => {
  await site.admin.organizations.create({ name: 'London' });
  await site.addUser('maria', [HOME, 'Manager'], ['London', 'Viewer']);
  await site.addUser('vic', [HOME, 'Viewer']);
  await site.addUser('sam', [HOME, 'SysAdmin']);
  await site.admin.collectors.create(HOME, 'Zone1', { name: 'Hourly' });
});

describe('a Manager', () => {
  it('creates a zone and a user, grants a role, and revokes it after a preview', async () => {
    const at = await site.signedIn('maria');
    await at.follow('Zones');
    await at.press('New zone');
    await at.fill({ Name: 'Campus', Known: '10.1.0.0/16\nnonsense' });
    await at.press('Create');
    await at.sees('networks.known', at.dialog);
    await at.fill({ Known: '10.1.0.0/16' });
    await at.finish('Create');
    await at.named('heading', 'Campus').waitFor();
    expect((await site.admin.zones.get(HOME, 'Campus')).networks.known).toEqual(['10.1.0.0/16']);

    await at.follow('Access');
    await at.page.getByLabel('When new grants end').selectOption('New grants end in a day');
    await at.press('New user');
    expect(await at.page.getByLabel('The role ends').inputValue()).not.toBe('');
    await at.fill({ Username: 'ada', 'Full name': 'Ada L', 'Temporary password': PASSWORD });
    await at.finish('Create');
    expect(await site.admin.users.get('ada')).toMatchObject({
      fullName: 'Ada L',
      home: HOME,
      mustChangePassword: true,
    });
    expect(await allowed('ada', `${HOME}/Campus`)).toBe(false);

    await at.named('checkbox', 'Viewer for ada').click();
    await at.sees(/^until /);
    expect(await allowed('ada', `${HOME}/Campus`)).toBe(true);
    const [{ expiresAt }] = (await site.admin.members.get(HOME, 'ada')).expiring;
    expect(Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000)).toBe(24);

    await at.named('checkbox', 'Viewer for ada').click();
    await at.sees('This takes away 1 permission.');
    expect(await at.dialog.getByRole('cell').allTextContents()).toEqual(['ada', 'VIEW_ZONE', HOME]);
    expect(await allowed('ada')).toBe(true);
    await at.finish('Revoke');
    expect([await allowed('ada'), await at.named('checkbox', 'Viewer for ada').isChecked()]).toEqual([false, false]);
  });

  it('is offered only the roles, users and organizations within reach', async () => {
    const at = await site.signedIn('maria');
    const boxes = at.page.getByRole('checkbox', { name: 'for vic' });
    expect(await boxes.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).toEqual([
      'Manager for vic',
      'Viewer for vic',
    ]);
    await at.follow('sam');
    expect(await controls(at)).toEqual(['Copy']);
    await at.sees('zonewarden user superuser grant sam');

    await at.press(`Organization: ${HOME}`);
    await at.follow('London');
    await at.named('heading', 'Access to London').waitFor();
    expect(await controls(at)).toEqual([]);
  });

  it('works the matrix by keyboard', async () => {
    const at = await site.signedIn('maria');
    const { keyboard } = at.page;
    const focused = () =>
      at.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    const tabTo = async (label) => {
      for (let presses = 0; (await focused()) !== label; presses++) {
        expect(presses).toBeLessThan(60);
        await keyboard.press('Tab');
      }
    };
    await tabTo('Viewer for vic');
    await keyboard.press('Space');
    await at.sees('This takes away');
    await tabTo('Cancel');
    await keyboard.press('Escape');
    await at.page.waitForFunction(() => document.activeElement.ariaLabel === 'Viewer for vic');
    expect(await allowed('vic')).toBe(true);
  });

  it('shows a preview again when it no longer holds', async () => {
    await site.addUser('ann', [HOME, 'Manager'], [HOME, 'Viewer']);
    const at = await site.signedIn('maria');
    await at.named('checkbox', 'Viewer for ann').click();
    await at.sees('Nobody loses access.');
    await site.admin.members.revoke(HOME, 'ann', 'Manager');
    await at.press('Revoke');
    await at.sees('This takes away 1 permission.');
    expect(await allowed('ann')).toBe(true);
    await at.finish('Revoke');
    expect(await allowed('ann')).toBe(false);
  });

  it("does not overwrite someone else's change", async () => {
    const at = await site.signedIn('maria');
    await at.follow('vic');
    await at.press('Edit');
    await site.admin.users.update('vic', { email: 'vic@example.com' });
    await at.sees('vic@example.com');
    await at.fill({ 'Full name': 'Vic' });
    await at.press('Save');
    await at.dialog.getByRole('alert').waitFor();
    expect(await site.admin.users.get('vic')).toMatchObject({ fullName: null, email: 'vic@example.com' });
  });
});

it('gives a Viewer nothing to edit', async () => {
  const at = await site.signedIn('vic');
  const pages = await at.page.getByRole('navigation').getByRole('link').allTextContents();
  expect(pages).toEqual([
    'Access',
    'Zones',
    'Users',
    'Organizations',
    'Check explorer',
    'Timeline',
    'Roles',
    'Operations',
    'Remote systems',
  ]);
  const found = {};
  for (const link of [
    'Access',
    'maria',
    'Zones',
    'Zone1',
    'Hourly',
    'Users',
    'vic',
    'Organizations',
    'Roles',
    'Operations',
    'Remote systems',
  ]) {
    await at.follow(link);
    const buttons = await controls(at);
    if (buttons.length > 0) found[link] = buttons;
  }
  // Their own saved configurations are theirs to use.
  expect(found).toEqual({ Zone1: ['Use one here'], vic: ['Copy'], Operations: ['Previous', 'Next'] });
  await at.open('/service-keys');
  await at.sees('Only a superuser can do this.');
});

it('turns a SysAdmin away, and says why', async () => {
  const at = await site.visit();
  await at.signIn('sam', PASSWORD);
  await at.sees('The console needs Viewer, Manager or a custom role. Use the CLI or the API.');
  expect(await at.context.cookies()).toEqual([]);
});

it("refuses to delete the last superuser and Zone1, in the server's words", async () => {
  const at = await site.signedIn('admin');
  const refusal = async (path) => (await site.service.admin.delete(path)).body.detail;
  await at.follow('admin');
  await at.press('Delete');
  await at.sees(await refusal('/v1/users/admin'), at.dialog);
  expect(await at.named('button', 'Delete', at.dialog).count()).toBe(0);
  await at.finish('Cancel');
  await at.press('Disable');
  await at.sees('last superuser', at.dialog);
  await at.finish('Cancel');

  await at.follow('Zones');
  await at.follow('Zone1');
  await at.press('Delete');
  await at.sees(await refusal(`/v1/organizations/${HOME}/zones/Zone1`), at.dialog);
  expect(await allowed('admin')).toBe(true);
});

it('follows rights that are revoked while the page is open', async () => {
  await site.addUser('lee', [HOME, 'Manager'], [HOME, 'Viewer']);
  const at = await site.signedIn('lee');
  await at.press('New user');
  await at.fill({ Username: 'too-late' });

  await site.admin.members.revoke(HOME, 'lee', 'Manager');
  await at.named('checkbox', 'Viewer for vic').waitFor({ state: 'detached' });
  await at.named('link', 'Import').waitFor({ state: 'detached' });
  await at.press('Create');
  await at.sees('This needs the MANAGE_USERS permission.', at.dialog);

  await site.admin.members.revoke(HOME, 'lee', 'Viewer');
  await at.sees('Your sign-in has ended');
  expect(await at.page.locator('body').textContent()).not.toContain(HOME);
});
