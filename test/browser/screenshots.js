// Saves a picture of every stop of the tour into a folder: wide, narrow, and wide in the dark.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Zonewarden } from '#client';
import { launch } from '../support/launch.js';
import { launchChromium } from './chromium.js';
import { furnish, stopsOf } from './tour.js';
import { NARROW, visitor } from './visitor.js';

const LOOKS = { wide: {}, narrow: { viewport: NARROW }, dark: { colorScheme: 'dark' } };

if (process.argv.length < 3) throw new Error('Usage: npm run screenshots -- <folder> [stop ...]');
const [folder, ...only] = process.argv.slice(2);
const dataDir = mkdtempSync(join(tmpdir(), 'zonewarden-screenshots-'));
const password = randomUUID();
const server = launch({
  ZONEWARDEN_DATA_DIR: dataDir,
  ZONEWARDEN_PORT: '0',
  ZONEWARDEN_ADMIN_PASSWORD: password,
  ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1',
});
const receiver = createServer((_request, response) => response.end()).listen(0, '127.0.0.1');
await once(receiver, 'listening');
let browser;
try {
  browser = await launchChromium();
  const url = await server.address();
  const client = new Zonewarden({ url });
  const admin = client.withToken((await client.sessions.signIn({ username: 'admin', password })).token);
  const webhookUrl = `http://127.0.0.1:${receiver.address().port}/hooks`;
  const stops = stopsOf(await furnish(admin, { password, webhookUrl }));

  for (const [look, options] of Object.entries(LOOKS)) {
    const at = await visitor(browser, url, options);
    const shoot = async (title) => {
      const path = resolve(process.env.INIT_CWD ?? '.', folder, `${look}-${title}.png`);
      await at.page.evaluate(() => scrollTo(0, 0));
      await at.page.screenshot({ path, fullPage: (await at.dialog.count()) === 0, animations: 'disabled' });
    };
    await at.open('/');
    await shoot('sign-in');
    await at.signIn('maria', password);
    await at.sees('Choose a new password');
    await shoot('new-password');
    await at.press('Sign out');
    await at.named('heading', 'Sign in').waitFor();
    await at.signIn('admin', password);
    await at.page.getByRole('banner').waitFor();
    for (const { title, visit } of stops.filter((stop) => only.length === 0 || only.includes(stop.title))) {
      await visit(at);
      await shoot(title);
    }
    for (const fault of new Set(at.faults)) console.error(fault);
    await at.context.close();
  }
} finally {
  await browser?.close();
  await server.stop();
  receiver.close();
  rmSync(dataDir, { recursive: true, force: true });
}
