import { readSettings, startServer } from '#server';
import { callersOf } from './callers.js';
import { freshStores } from './stores.js';

/**
 * Starts a real server in this process, on empty stores and a free port, and signs in `admin` on the cli channel.
 * `env` adds settings; with ZONEWARDEN_ADMIN_PASSWORD undefined, nobody is signed in. `clock` gives the time in ms.
 */
export async function startService({ env = {}, clock = Date.now } = {}) {
  const stores = await freshStores();
  const logLines = [];
  const settings = { ...stores.env, ...env };
  const start = (overrides = {}) =>
    startServer(readSettings({ ...settings, ...overrides }), {
      clock,
      logStream: { write: (line) => logLines.push(line) },
    });

  let server = await start();
  const callers = callersOf(() => server.url);
  return {
    ...callers,
    admin: settings.ZONEWARDEN_ADMIN_PASSWORD ? await callers.signIn('admin') : undefined,
    stores,
    logLines,
    get url() {
      return server.url;
    },
    /** Stops the server, runs `meanwhile`, and starts it again. Callers follow it to its new port. */
    async restart({ meanwhile, env: overrides } = {}) {
      await server.close();
      await meanwhile?.();
      server = await start(overrides);
    },
    async stop() {
      await server.close();
      await stores.remove();
    },
  };
}
