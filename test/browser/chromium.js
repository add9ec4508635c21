import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first is Chromium without its user interface, which runs the suites in much less time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const REMEDY = 'Put chromium on PATH (on Debian: apt-get install chromium), or name it in ZONEWARDEN_TEST_CHROMIUM.';

function findChromium() {
  const { ZONEWARDEN_TEST_CHROMIUM, PATH = '' } = process.env;
  if (ZONEWARDEN_TEST_CHROMIUM) return ZONEWARDEN_TEST_CHROMIUM;
  const folders = PATH.split(delimiter).filter(Boolean);
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Says so if they cannot. In CI that is a failure. */
export function browserSuitesCanRun() {
  if (findChromium()) return true;
  if (process.env.CI) throw new Error(`The browser suites need Chromium. ${REMEDY}`);
  console.error(`SKIPPED: the browser suites, because there is no Chromium. ${REMEDY}`);
  return false;
}

/** A headless Chromium that can reach nothing but loopback. */
export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(`No Chromium was found. ${REMEDY}`);
  const { chromium } = await import('playwright-core');
  const loopbackOnly = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', loopbackOnly] });
}
