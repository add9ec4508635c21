import { PASSWORD } from '../support/stores.js';
import { useConsole } from './use-console.js';

const site = useConsole({ env: { ZONEWARDEN_ADMIN_PASSWORD: undefined } });

it('leads from the factory password to the access matrix, and out again', async () => {
  const at = await site.visit();
  await at.signIn('admin', 'not it');
  const { body } = await site.service.anonymous.post('/v1/sessions', { username: 'nobody', password: 'not it' });
  await at.sees(body.detail);

  await at.signIn('admin', 'admin');
  await at.sees('Choose a new password');
  await at.fill({ 'New password': 'short', 'Repeat the new password': 'short' });
  await at.press('Save and continue');
  await at.sees('15');
  expect(await at.page.getByLabel(/^New password/).getAttribute('aria-invalid')).toBe('true');

  // There is no way around it, and after a reload the temporary password is asked for again.
  await at.open('/users');
  await at.fill({ 'Current password': 'admin', 'New password': PASSWORD, 'Repeat the new password': 'another' });
  await at.press('Save and continue');
  await at.sees('The two new passwords differ.');
  await at.fill({ 'Repeat the new password': PASSWORD });
  await at.press('Save and continue');
  await at.named('heading', 'Users').waitFor();
  await at.follow('Access');
  expect(await at.named('checkbox', 'SysAdmin for admin').isChecked()).toBe(true);

  expect(await at.context.cookies()).toMatchObject([
    { name: 'zonewarden_session', httpOnly: true, sameSite: 'Strict' },
  ]);
  expect(await at.page.evaluate(() => document.cookie + JSON.stringify([localStorage, sessionStorage]))).toBe(
    '[{},{}]',
  );

  await at.press('Account of admin');
  await at.named('menuitem', 'Sign out').click();
  await at.named('heading', 'Sign in').waitFor();
  expect(await at.context.cookies()).toEqual([]);
});
