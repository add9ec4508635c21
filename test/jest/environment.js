import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { TestEnvironment } from 'jest-environment-node';

// Jest makes an AsyncLocalStorage for each suite and never disables it. On Node 20, every promise of every later suite
// then pays for each of them, and the finished suites stay in memory.
const storagesInUse = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  storagesInUse.add(this);
  return run.apply(this, args);
};

/**
 * Adds `requireOutside`, which is Node's own `require` at the repository's root. What it gives is loaded once for each
 * worker, not for each suite, and runs free of the sandbox, where every use of a global is slow.
 */
export default class Environment extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    this.global.requireOutside = createRequire(join(config.projectConfig.rootDir, 'package.json'));
  }

  async teardown() {
    for (const storage of storagesInUse) storage.disable();
    storagesInUse.clear();
    await super.teardown();
  }
}
