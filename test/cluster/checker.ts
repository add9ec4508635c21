import { isDeepStrictEqual } from 'node:util';
import { DirectoryState } from '#domain';
import { applyCommand } from '#event-log';
import { projectedRows } from '../support/read-models.js';

// Judges a recorded history against the log. Times are the client's, on one monotonic clock, and are used only to say
// that one reply had arrived before another request left. So a slow machine can hide a violation, but never make one.

const succeeded = ({ status }) => status < 300;
const keyOf = ({ events }) => events.at(-1).metadata.idempotency?.key;
const nameOf = ({ action, user, organization }) => `${action} ${user} in ${organization}`;

/** The checker's own reading of the log, which shares no code with the product's access decision. */
function accessIn(log) {
  const changes = new Map();
  const note = (subject, revision, holds) => {
    if (!changes.has(subject)) changes.set(subject, []);
    changes.get(subject).push({ revision, holds });
  };
  for (const { revision, events } of log) {
    for (const { type, username, organization, role } of events.map(({ event }) => event)) {
      if (type === 'UserCreated') note(username, revision, true);
      if (type === 'MemberAdded') note(`${username}/${organization}`, revision, true);
      if (role) note(`${username}/${organization}/${role}`, revision, type === 'RoleGranted');
    }
  }
  return ({ user, organization }, at) => {
    const holds = (...subject) => changes.get(subject.join('/'))?.findLast(({ revision }) => revision <= at)?.holds;
    if (!holds(user)) return 'unknown-user';
    if (!holds(user, organization)) return 'not-a-member';
    return holds(user, organization, 'Viewer') ? 'role' : 'no-role';
  };
}

/** Gives the highest revision that any of these calls had been told before a time. */
function knownFrom(calls) {
  const steps = [];
  for (const { answeredAt, body } of calls.filter(succeeded).sort((a, b) => a.answeredAt - b.answeredAt)) {
    if (body.revision > (steps.at(-1)?.revision ?? -1)) steps.push({ answeredAt, revision: body.revision });
  }
  return (time) => steps.findLast(({ answeredAt }) => answeredAt < time)?.revision ?? -1;
}

function carriesOut({ events }, { action, user, organization }) {
  const type = { create: 'UserCreated', grant: 'RoleGranted', revoke: 'RoleRevoked' }[action];
  return (
    events.some(({ event }) => event.type === type) &&
    events.every(({ event }) => event.username === user && (event.organization ?? organization) === organization)
  );
}

function* judgeLog({ startRevision, writes }, log) {
  const intents = new Map(writes.map(({ key, intent }) => [key, intent]));
  const storedAt = new Map();
  for (const command of log.filter(({ revision }) => revision > startRevision)) {
    if (command.events.every(({ event }) => event.type === 'RebuildRequested')) continue;
    const key = keyOf(command);
    const intent = intents.get(key);
    if (!intent || !carriesOut(command, intent)) yield `invented: nobody asked for revision ${command.revision}`;
    else if (storedAt.has(key)) yield `doubled: ${nameOf(intent)} is at ${storedAt.get(key)} and ${command.revision}`;
    storedAt.set(key, command.revision);
  }
}

function* judgeWrites({ writes }, log, { access, known, isCommandEnd }) {
  const byKey = new Map(log.toReversed().map((command) => [keyOf(command), command]));
  for (const { key, intent, sentAt, body } of writes.filter(succeeded)) {
    const { revision, id } = body;
    const what = `${nameOf(intent)}, acknowledged at ${revision},`;
    const command = byKey.get(key);
    if (command) {
      const createdId = intent.action === 'create' ? command.events[0].event.userId : undefined;
      if (command.revision !== revision) yield `misreported: ${what} is at ${command.revision}`;
      else if (id !== createdId) yield `misreported: ${what} has the id ${createdId}, not ${id}`;
      continue;
    }
    // With no events, it is done only if there was nothing to do, at the true head.
    const wasSo = (access(intent, revision) === 'role') === (intent.action === 'grant');
    if (intent.action === 'create' || !isCommandEnd(revision) || !wasSo) yield `lost: ${what} is not in the log`;
    else if (revision < known(sentAt)) yield `behind the head: ${what} was sent after ${known(sentAt)} was known`;
  }
}

function* judgeChecks({ writes, checks, maxStalenessMs }, { access, known, isCommandEnd }) {
  const servers = new Set(checks.map(({ server }) => server));
  const acknowledgedBy = new Map(
    [...servers].map((name) => [name, knownFrom(writes.filter(({ server }) => server === name))]),
  );
  for (const check of checks.filter(succeeded)) {
    const { server, sentAt, user, organization } = check;
    const { revision, allowed, reason } = check.body;
    const what = `${server} answered at ${revision}`;
    const due = access(check, revision);
    if (!isCommandEnd(revision)) yield `no such state: ${what}, where no command ends`;
    else if (allowed !== (due === 'role') || reason.code !== due) {
      yield `wrong answer: ${what} ${allowed} (${reason.code}) for ${user} in ${organization}, where the log says ${due}`;
    }

    const floors = {
      'its own acknowledgement': acknowledgedBy.get(server)(sentAt),
      atLeast: check.atLeast ?? -1,
      'the head': check.consistency === 'full' ? known(sentAt) : -1,
      'the staleness bound': known(sentAt - maxStalenessMs),
    };
    for (const [name, floor] of Object.entries(floors)) {
      if (revision < floor) yield `older than ${name}: ${what}, not ${floor}`;
    }
  }
}

/** An outage is a 503 that says when to come back. Only a server that was killed may leave a request unanswered. */
function* judgeFailures({ writes, checks, faults }) {
  const killed = new Set(faults.map(({ killedPid }) => killedPid));
  for (const call of [...writes, ...checks].filter((call) => !succeeded(call))) {
    const { server, pid, status, body, retryAfter } = call;
    if (typeof status !== 'number') {
      if (!killed.has(pid)) yield `bad failure: ${server} gave no reply (${status})`;
    } else if (status !== 503) yield `bad failure: ${server} gave ${status} ${body.code}`;
    else if (!(retryAfter > 0)) yield `bad failure: ${server} gave 503 without Retry-After`;
  }
}

/** `pids` are the processes that lived through a fault, and the successor of one that it killed. */
function* judgeRecovery({ writes, checks, faults }) {
  for (const [index, { kind, healedAt, pids }] of faults.entries()) {
    const nextAt = faults[index + 1]?.startedAt ?? Infinity;
    const isBetween = ({ sentAt, answeredAt }) => sentAt > healedAt && answeredAt < nextAt;
    for (const [name, calls] of Object.entries({ write: writes, check: checks })) {
      const served = new Set(calls.filter((call) => succeeded(call) && isBetween(call)).map(({ pid }) => pid));
      for (const pid of pids)
        if (!served.has(pid)) yield `no recovery: process ${pid} served no ${name} after "${kind}"`;
    }
  }
}

function* judgeReadModels({ readModels }, log) {
  const state = new DirectoryState();
  const samples = new Set(readModels);
  const events = [];
  for (const command of log) {
    events.push(...command.events);
    applyCommand(state, command);
    for (const sample of readModels.filter(({ revision }) => revision === command.revision)) {
      samples.delete(sample);
      for (const [name, replayed] of Object.entries(projectedRows(state, events))) {
        const [stored, due] = [sample.rows[name], replayed].map((rows) => JSON.parse(JSON.stringify(rows)));
        if (!isDeepStrictEqual(stored, due)) yield `read models: ${name} at ${sample.revision} differ from a replay`;
      }
    }
  }
  for (const { revision } of samples) yield `read models: their checkpoint is ${revision}, where no command ends`;
}

/** Each broken guarantee, as a line that starts with its name. `log` is the list of stored commands. */
export function violations(history, log) {
  const ends = new Set(log.map(({ revision }) => revision));
  const facts = {
    access: accessIn(log),
    known: knownFrom([...history.writes, ...history.checks]),
    isCommandEnd: (revision) => ends.has(revision),
  };
  return [
    ...judgeLog(history, log),
    ...judgeWrites(history, log, facts),
    ...judgeChecks(history, facts),
    ...judgeFailures(history),
    ...judgeRecovery(history),
    ...judgeReadModels(history, log),
  ];
}

/** The first violation of each guarantee, with the number of its like, so that a failure fits on a screen. */
export function verdict(history, log) {
  const found = new Map();
  for (const line of violations(history, log)) {
    const [guarantee] = line.split(':');
    const { first = line, count = 0 } = found.get(guarantee) ?? {};
    found.set(guarantee, { first, count: count + 1 });
  }
  return [...found.values()].map(({ first, count }) => (count > 1 ? `${first} (and ${count - 1} more)` : first));
}
