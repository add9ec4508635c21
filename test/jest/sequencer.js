import Sequencer from '@jest/test-sequencer';

/** Slowest first. A suite that is missing here still runs, only later. */
const SLOW = [
  'test/cluster/two-servers',
  'test/model/',
  'test/browser/',
  'test/e2e/route-table',
  'test/cluster/',
  'libs/read-model/src/mongodb/',
  'test/process/',
];

function rankOf({ path }) {
  const rank = SLOW.findIndex((part) => path.includes(part));
  return rank === -1 ? SLOW.length : rank;
}

/** Starts the slow suites first, so that none is left to run alone. A fresh checkout has no timings to tell Jest so. */
export default class SlowFirst extends Sequencer {
  sort(suites) {
    return super.sort(suites).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
