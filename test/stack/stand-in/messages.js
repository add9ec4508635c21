import { randomUUID } from 'node:crypto';
import gossip from '@eventstore/db-client/generated/gossip_pb.js';
import shared from '@eventstore/db-client/generated/shared_pb.js';
import streams from '@eventstore/db-client/generated/streams_pb.js';

const { AppendResp, ReadResp, TombstoneResp } = streams;
const TICKS_PER_MS = 10_000n;

const empty = () => new shared.Empty();
const uuid = (id) => new shared.UUID().setString(id);
const identifier = (name) => new shared.StreamIdentifier().setStreamName(Buffer.from(name).toString('base64'));
const bytesOf = (message) => Buffer.from(message.serializeBinary());

export const streamNameIn = (options) => Buffer.from(options.getStreamIdentifier().getStreamName_asU8()).toString();

export function decodeProposal(message) {
  return {
    id: message.getId().getString(),
    type: message.getMetadataMap().get('type'),
    contentType: message.getMetadataMap().get('content-type'),
    data: message.getData_asU8(),
    metadata: message.getCustomMetadata_asU8(),
  };
}

export function encodeEvent(name, revision, position, { id, type, contentType, data, metadata }) {
  const event = new ReadResp.ReadEvent.RecordedEvent()
    .setId(uuid(id))
    .setStreamIdentifier(identifier(name))
    .setStreamRevision(String(revision))
    .setPreparePosition(String(position))
    .setCommitPosition(String(position))
    .setData(data)
    .setCustomMetadata(metadata);
  const created = String(BigInt(Date.now()) * TICKS_PER_MS);
  event.getMetadataMap().set('type', type).set('content-type', contentType).set('created', created);
  return bytesOf(new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(event).setNoPosition(empty())));
}

export const streamNotFound = (name) =>
  bytesOf(new ReadResp().setStreamNotFound(new ReadResp.StreamNotFound().setStreamIdentifier(identifier(name))));

export const confirmation = () =>
  bytesOf(new ReadResp().setConfirmation(new ReadResp.SubscriptionConfirmation().setSubscriptionId(randomUUID())));

export const caughtUp = () => bytesOf(new ReadResp().setCaughtUp(new ReadResp.CaughtUp()));

export const appended = (revision) =>
  new AppendResp().setSuccess(new AppendResp.Success().setCurrentRevision(String(revision)).setNoPosition(empty()));

export function wrongExpectedVersion(expected, head) {
  const conflict = new AppendResp.WrongExpectedVersion();
  if (expected < 0) conflict.setExpectedNoStream(empty());
  else conflict.setExpectedRevision(String(expected));
  if (head < 0) conflict.setCurrentNoStream(empty());
  else conflict.setCurrentRevision(String(head));
  return new AppendResp().setWrongExpectedVersion(conflict);
}

export const tombstoned = () => new TombstoneResp().setNoPosition(empty());

export function clusterInfo(nodes) {
  const { LEADER, FOLLOWER } = gossip.MemberInfo.VNodeState;
  const memberOf = ({ host, port, leader, running }) =>
    new gossip.MemberInfo()
      .setInstanceId(uuid(randomUUID()))
      .setState(leader ? FOLLOWER : LEADER)
      .setIsAlive(running)
      .setHttpEndPoint(new gossip.EndPoint().setAddress(host).setPort(port));
  return new gossip.ClusterInfo().setMembersList(nodes.map(memberOf));
}
