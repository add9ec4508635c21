import { streamDeleted, unimplemented } from './errors.js';
import { caughtUp, confirmation, streamNameIn, streamNotFound } from './messages.js';

const BACKWARDS = 1;
/** A soft deletion sets `$tb` to the largest 64-bit number. */
const SOFT_DELETED = Number.MAX_SAFE_INTEGER;

const fail = (call, error) => call.emit('error', error);

function startOf(range, length) {
  if (range.hasStart()) return 0;
  return range.hasEnd() ? length : Number(range.getRevision());
}

/** Includes the event at the starting revision, in both directions. */
function select(node, name, options) {
  const { events } = node.streams.get(name);
  const length = node.lengthOf(name);
  const first = node.streams.firstVisible(name);
  if (length === 0 || first >= SOFT_DELETED) return [streamNotFound(name)];
  const [start, count] = [startOf(options.getStream(), length), Number(options.getCount())];
  if (options.getReadDirection() === BACKWARDS) {
    const end = Math.min(start + 1, length);
    return events.slice(Math.max(first, end - count), end).reverse();
  }
  const from = Math.max(start, first);
  return events.slice(from, Math.min(from + count, length));
}

function readOnce(node, call, name, options) {
  const messages = select(node, name, options);
  const fault = node.faults.take('read');
  for (const message of messages.slice(0, fault?.after ?? Infinity)) call.write(message);
  if (!fault) call.end();
  else if (fault.error) fail(call, fault.error);
}

/** Leaves out the event at the starting revision. */
function subscribe(node, call, name, range) {
  if (node.faults.strike('subscribe', (error) => fail(call, error))) return;
  const stream = node.streams.get(name);
  const start = startOf(range, stream.events.length) + (range.hasRevision() ? 1 : 0);
  let next = Math.max(start, node.streams.firstVisible(name));

  function deliver() {
    if (stream.tombstoned) subscription.cut(streamDeleted(name));
    else while (next < node.lengthOf(name)) call.write(stream.events[next++]);
  }
  function forget() {
    subscription.silence();
    node.subscriptions.delete(subscription);
  }
  const subscription = {
    silence: () => stream.listeners.delete(deliver),
    cut(error) {
      forget();
      fail(call, error);
    },
  };

  call.write(confirmation());
  deliver();
  call.write(caughtUp());
  stream.listeners.add(deliver);
  node.subscriptions.add(subscription);
  call.on('cancelled', forget);
}

export function read(node, call) {
  try {
    node.admit(call);
    const options = call.request.getOptions();
    if (!options.hasStream()) throw unimplemented('$all');
    const name = streamNameIn(options.getStream());
    if (node.streams.get(name).tombstoned) throw streamDeleted(name);
    if (options.hasSubscription()) subscribe(node, call, name, options.getStream());
    else readOnce(node, call, name, options);
  } catch (error) {
    fail(call, error);
  }
}
