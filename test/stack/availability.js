import { findMongod } from './mongod.js';

/** Says so if they cannot. In CI that is a failure. */
export function clusteredSuitesCanRun() {
  if (findMongod()) return true;
  const remedy = 'Put mongod on PATH, name it in ZONEWARDEN_TEST_MONGOD, or run scripts/install-mongod.sh.';
  if (process.env.CI) throw new Error(`The clustered suites need mongod. ${remedy}`);
  console.error(`SKIPPED: the clustered suites, because there is no mongod. ${remedy}`);
  return false;
}
