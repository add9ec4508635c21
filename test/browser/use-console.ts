import { Zonewarden } from '#client';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { launchChromium } from './chromium.js';
import { visitor } from './visitor.js';

/** A server and a browser for one file. Each test's visitors leave after it, and must have met no fault. */
export function useConsole(options = {}) {
  let browser;
  let visitors = [];
  const site = {
    service: undefined,
    /** The typed client, as `admin`. */
    admin: undefined,
    async visit(settings?) {
      visitors.push(await visitor(browser, site.service.url, settings));
      return visitors.at(-1);
    },
    async signedIn(username, settings?) {
      const at = await site.visit(settings);
      await at.signIn(username, PASSWORD);
      await at.page.getByRole('banner').waitFor();
      await at.settled();
      return at;
    },
    /** With a permanent password and `[organization, role]` grants. */
    addUser(username, ...pairs) {
      const grants = pairs.map(([organization, role]) => ({ organization, role }));
      return site.admin.users.create({ username, password: PASSWORD, temporary: false, grants });
    },
  };

  beforeAll(async () => {
    [browser, site.service] = await Promise.all([launchChromium(), startService(options)]);
    site.admin = new Zonewarden({ url: site.service.url, token: site.service.admin?.token });
  });
  afterEach(async () => {
    const left = visitors;
    visitors = [];
    for (const { context } of left) await context.close();
    expect(left.flatMap(({ faults }) => faults)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await site.service?.stop();
  });
  return site;
}
