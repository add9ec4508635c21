import { aGrant, given, installed, NOW, organization, user } from '../support/given.js';
import { projectedRows } from '../support/read-models.js';
import { verdict, violations } from './checker.js';

const START = [...installed, ...organization('north'), ...user('ann', 'north')];
const GRANT = [{ type: 'RoleGranted', ...aGrant('ann', 'north', 'Viewer') }];
const REVOCATION = [{ type: 'RoleRevoked', ...aGrant('ann', 'north', 'Viewer') }];
const CREATION = user('bob', 'north', 'Viewer');
const ANN = { user: 'ann', organization: 'north' };

const STARTED = START.length - 1;
const [GRANTED, REVOKED] = [STARTED + 1, STARTED + 2];
const CREATED = REVOKED + CREATION.length;

function append(log, key, events) {
  const first = (log.at(-1)?.revision ?? -1) + 1;
  const metadata = { actor: null, organizations: [], idempotency: key && { key } };
  const stored = events.map((event, index) => ({ event, metadata, revision: first + index, time: NOW }));
  log.push({ revision: stored.at(-1).revision, events: stored });
}

const eventsUpTo = (log, last) => log.flatMap(({ events }) => events).filter(({ revision }) => revision <= last);

function call(server, sentAt, body, facts) {
  return { server, pid: `${server}1`, sentAt, answeredAt: sentAt + 10, status: 200, body, ...facts };
}

function write(server, sentAt, key, action, body, subject = ANN) {
  return call(server, sentAt, body, { key, intent: { action, ...subject } });
}

function check(server, sentAt, revision, code, freshness = {}) {
  return call(server, sentAt, { revision, allowed: code === 'role', reason: { code } }, { ...ANN, ...freshness });
}

/** Server a grants at time 100 and revokes at 200. After a fault, b creates a user and a has nothing to revoke. */
function soundRun() {
  const log = [];
  append(log, undefined, START);
  append(log, 'grant', GRANT);
  append(log, 'revoke', REVOCATION);
  append(log, 'create', CREATION);
  const history = {
    startRevision: STARTED,
    maxStalenessMs: 1000,
    writes: [
      write('a', 100, 'grant', 'grant', { revision: GRANTED }),
      write('a', 200, 'revoke', 'revoke', { revision: REVOKED }),
      write('b', 3000, 'create', 'create', { revision: CREATED, id: 'bob-id' }, { ...ANN, user: 'bob' }),
      write('a', 3100, 'again', 'revoke', { revision: CREATED }),
    ],
    checks: [check('a', 150, GRANTED, 'role'), ...['a', 'b'].map((name) => check(name, 3200, CREATED, 'no-role'))],
    faults: [{ kind: 'freeze', startedAt: 2000, healedAt: 2500, pids: ['a1', 'b1'] }],
    readModels: [{ revision: GRANTED, rows: projectedRows(given(START, GRANT).state, eventsUpTo(log, GRANTED)) }],
  };
  return { ...history, log };
}

function judged(doctor, judge = violations) {
  const { log, ...history } = soundRun();
  doctor({ ...history, log });
  return judge(history, log);
}

const withCheck =
  (...facts) =>
  ({ checks }) =>
    checks.push(check(...facts));
const withFailure =
  (facts) =>
  ({ checks }) =>
    checks.push(call('a', 2100, undefined, facts));

describe('the checker accepts', () => {
  it.each([
    ['a sound history', () => undefined],
    ['an old answer from another server, within the bound', withCheck('b', 1200, GRANTED, 'role')],
    ['an old answer to a check that left before the acknowledgement', withCheck('a', 205, GRANTED, 'role')],
    [
      'an answer that was fresh when it was asked for, however late it comes',
      ({ checks }) => checks.push({ ...check('a', 150, GRANTED, 'role', { consistency: 'full' }), answeredAt: 99_000 }),
    ],
    [
      'the first answer again for a retry',
      ({ writes }) => writes.push(write('b', 300, 'grant', 'grant', { revision: GRANTED })),
    ],
    ['a stored change that got a 503', ({ writes }) => Object.assign(writes[1], { status: 503, retryAfter: '1' })],
    [
      'silence from a server that was killed',
      (run) => {
        run.faults[0].killedPid = 'a0';
        withFailure({ pid: 'a0', status: 'ECONNRESET' })(run);
      },
    ],
  ])('%s', (_, doctor) => expect(judged(doctor)).toEqual([]));
});

describe('the checker finds', () => {
  it.each([
    [
      'an acknowledged grant that is not in the log',
      ({ writes }) => writes.push(write('a', 3300, 'other', 'grant', { revision: CREATED })),
      `lost: grant ann in north, acknowledged at ${CREATED}, is not in the log`,
    ],
    [
      'a change that was acknowledged past the end of the log',
      ({ writes }) => writes.push(write('a', 3300, 'other', 'revoke', { revision: CREATED + 1 })),
      `lost: revoke ann in north, acknowledged at ${CREATED + 1}, is not in the log`,
    ],
    [
      'a change that was stored twice',
      ({ log }) => append(log, 'grant', GRANT),
      `doubled: grant ann in north is at ${GRANTED} and ${CREATED + 1}`,
    ],
    [
      'a change that nobody sent',
      ({ log }) => append(log, undefined, GRANT),
      `invented: nobody asked for revision ${CREATED + 1}`,
    ],
    [
      'a change other than the one that was sent',
      ({ writes }) => (writes[1].intent.user = 'bob'),
      `invented: nobody asked for revision ${REVOKED}`,
    ],
    [
      'a retry that is told another revision',
      ({ writes }) => writes.push(write('b', 300, 'grant', 'grant', { revision: REVOKED })),
      `misreported: grant ann in north, acknowledged at ${REVOKED}, is at ${GRANTED}`,
    ],
    [
      'a creation that is told another id',
      ({ writes }) => (writes[2].body.id = 'other-id'),
      `misreported: create bob in north, acknowledged at ${CREATED}, has the id bob-id, not other-id`,
    ],
    [
      'a revocation that did nothing because its server had not seen the grant',
      ({ writes }) => writes.push(write('b', 150, 'other', 'revoke', { revision: STARTED })),
      `behind the head: revoke ann in north, acknowledged at ${STARTED}, was sent after ${GRANTED} was known`,
    ],
    [
      'an allowance after the revocation',
      withCheck('b', 300, REVOKED, 'role'),
      `wrong answer: b answered at ${REVOKED} true (role) for ann in north, where the log says no-role`,
    ],
    [
      'a denial from read models that have lost the user',
      withCheck('b', 300, REVOKED, 'unknown-user'),
      `wrong answer: b answered at ${REVOKED} false (unknown-user) for ann in north, where the log says no-role`,
    ],
    [
      'an answer from the middle of a command',
      withCheck('a', 3005, REVOKED + 1, 'no-role'),
      `no such state: a answered at ${REVOKED + 1}, where no command ends`,
    ],
    [
      "an answer older than its server's acknowledgement",
      withCheck('a', 300, GRANTED, 'role'),
      `older than its own acknowledgement: a answered at ${GRANTED}, not ${REVOKED}`,
    ],
    [
      'an answer older than atLeast',
      withCheck('b', 300, GRANTED, 'role', { atLeast: REVOKED }),
      `older than atLeast: b answered at ${GRANTED}, not ${REVOKED}`,
    ],
    [
      'a fully consistent answer older than the head',
      withCheck('b', 300, GRANTED, 'role', { consistency: 'full' }),
      `older than the head: b answered at ${GRANTED}, not ${REVOKED}`,
    ],
    [
      'an answer older than the staleness bound',
      withCheck('b', 1211, GRANTED, 'role'),
      `older than the staleness bound: b answered at ${GRANTED}, not ${REVOKED}`,
    ],
    [
      'an error that is not a 503',
      withFailure({ status: 500, body: { code: 'internal-error' } }),
      'bad failure: a gave 500 internal-error',
    ],
    ['a 503 that names no time', withFailure({ status: 503 }), 'bad failure: a gave 503 without Retry-After'],
    ['a server that died by itself', withFailure({ status: 'EPIPE' }), 'bad failure: a gave no reply (EPIPE)'],
    [
      'a server that takes no more writes',
      ({ writes }) => Object.assign(writes[3], { status: 503, retryAfter: '1' }),
      'no recovery: process a1 served no write after "freeze"',
    ],
    [
      'a server that answers only after a restart',
      ({ checks }) => (checks[2].pid = 'b2'),
      'no recovery: process b1 served no check after "freeze"',
    ],
    [
      'read models that missed a revocation',
      ({ readModels, log }) =>
        (readModels[0] = {
          revision: REVOKED,
          rows: projectedRows(given(START, GRANT).state, eventsUpTo(log, REVOKED)),
        }),
      `read models: memberships at ${REVOKED} differ from a replay`,
    ],
    [
      'a trail that lacks an event',
      ({ readModels: [{ rows }] }) => rows.trail.pop(),
      `read models: trail at ${GRANTED} differ from a replay`,
    ],
    [
      'read models that hold a row twice',
      ({ readModels: [{ rows }] }) => rows.users.push(rows.users.at(-1)),
      `read models: users at ${GRANTED} differ from a replay`,
    ],
    [
      'read models that are ahead of the log',
      ({ readModels }) => (readModels[0].revision = CREATED + 1),
      `read models: their checkpoint is ${CREATED + 1}, where no command ends`,
    ],
  ])('%s', (_, doctor, violation) => expect(judged(doctor)).toEqual([violation]));
});

it('sums up the violations of one guarantee', () => {
  const doctor = (run) => [500, 502].forEach((status) => withFailure({ status, body: { code: 'broken' } })(run));
  expect(judged(doctor, verdict)).toEqual(['bad failure: a gave 500 broken (and 1 more)']);
});
