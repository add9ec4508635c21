import { callersOf } from './callers.js';
import { launch } from './launch.js';
import { afterTest } from './scratch.js';
import { freshStores } from './stores.js';

/**
 * Empty stores, and ways to run the built server on them as a process of its own. Processes and stores are gone when
 * the test ends. `env` adds settings, and an undefined one is left unset. Callers follow the latest `start`.
 */
export async function freshInstallation() {
  const stores = await freshStores();
  afterTest(stores.remove);
  let url;

  function run(env) {
    const server = launch({ ...stores.env, ...env });
    afterTest(() => server.stop('SIGKILL'));
    return server;
  }

  return {
    ...callersOf(() => url),
    stores,
    /** Resolves once the server listens. */
    async start(env = {}) {
      const server = run(env);
      url = await server.address();
      return { ...server, url };
    },
    /** For a start that should fail: its exit code and all that it wrote to stderr. */
    async failToStart(env = {}) {
      const server = run(env);
      const address = await server.address().catch(() => undefined);
      if (address) throw new Error(`The server started, on ${address}.`);
      return { code: (await server.ended).code, stderr: server.output.stderr };
    },
  };
}
