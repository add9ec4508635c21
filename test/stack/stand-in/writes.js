import { badId, streamDeleted, tooLarge, unimplemented } from './errors.js';
import { appended, decodeProposal, streamNameIn, tombstoned, wrongExpectedVersion } from './messages.js';
import { NO_STREAM } from './streams.js';

const UUID = /^(?![0-]+$)[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const sizeOf = ({ type, data, metadata }) => data.length + metadata.length + 2 * type.length;

function expectationIn(options) {
  if (options.hasStreamExists()) throw unimplemented('STREAM_EXISTS');
  if (options.hasAny()) return 'any';
  return options.hasNoStream() ? NO_STREAM : Number(options.getRevision());
}

function store(node, [header, ...requests]) {
  const name = streamNameIn(header.getOptions());
  const expected = expectationIn(header.getOptions());
  const proposed = requests.map((request) => decodeProposal(request.getProposedMessage()));
  const bytes = proposed.reduce((sum, event) => sum + sizeOf(event), 0);
  if (bytes > node.maxAppendBytes) throw tooLarge(node.maxAppendBytes);
  if (!proposed.every(({ id }) => UUID.test(id))) throw badId();
  if (node.streams.get(name).tombstoned) throw streamDeleted(name);
  const { conflict, stored, revision } = node.streams.append(name, expected, proposed);
  return { stored, response: conflict ? wrongExpectedVersion(expected, revision) : appended(revision) };
}

function answer(node, method, call, reply, work) {
  try {
    node.admit(call);
    if (node.faults.strike(method, reply)) return;
    const { stored, response } = work();
    if (stored && node.faults.strike(`${method} reply`, reply)) return;
    reply(null, response);
  } catch (error) {
    reply(error);
  }
}

export function append(node, call, reply) {
  const requests = [];
  call.on('data', (request) => requests.push(request));
  call.on('end', () => {
    if (!call.cancelled) answer(node, 'append', call, reply, () => store(node, requests));
  });
}

export function tombstone(node, call, reply) {
  answer(node, 'tombstone', call, reply, () => {
    const options = call.request.getOptions();
    const name = streamNameIn(options);
    if (!options.hasAny()) throw unimplemented('conditional tombstones');
    if (node.streams.get(name).tombstoned) throw streamDeleted(name);
    node.streams.tombstone(name);
    return { stored: true, response: tombstoned() };
  });
}
