import { internal } from '../../../../test/stack/stand-in/errors.js';
import {
  aCluster,
  failureOf,
  IMPATIENT,
  numbered,
  plainClient,
  records,
  storeAt,
  STREAM,
  until,
} from '../../../../test/stack/stand-in/fixtures.js';
import { elect } from '../../../../test/stack/stand-in/stand-in.js';
import { NO_REVISION } from '../ports.js';

const all = records(3);
let nodes, url;

beforeEach(async () => {
  nodes = await aCluster();
  url = `esdb://${nodes.map(({ address }) => address).join(',')}?tls=false`;
});

describe('a cluster', () => {
  it.each([
    ['a list of nodes', () => url],
    ['discovery from one', () => `esdb+discover://${nodes[1].address}?tls=false`],
    ['the address of a follower', () => nodes[2].url],
  ])('is written through its leader, given %s', async (_, urlOf) => {
    const { log } = await storeAt(urlOf());
    expect(await log.append(NO_REVISION, all)).toBe('appended');
    expect(nodes[0].calls.append).toBe(1);
  });

  it('is never read from a follower that is behind', async () => {
    const writer = await storeAt(url);
    await writer.log.append(NO_REVISION, all);
    await writer.userKeys.add('ann', 'hers');
    nodes[1].lag = 1;
    expect(await plainClient(nodes[1].url).readStream(STREAM).toArray()).toHaveLength(2);
    const { log, userKeys } = await storeAt(nodes[1].url);
    const keys = Array.from({ length: 100 }, () => userKeys.get('ann'));
    expect(await Promise.all([log.read(0, 10), ...keys])).toEqual([numbered(all), ...keys.map(() => 'hers')]);
  });

  it('changes its leader without a failed call or a lost watch', async () => {
    const { log } = await storeAt(url);
    log.watch(() => {});
    await until(() => nodes[0].subscriptions.size === 1);
    elect(nodes[1], nodes);
    expect(await log.append(NO_REVISION, all)).toBe('appended');
    await until(() => nodes[0].subscriptions.size === 0 && nodes[1].subscriptions.size === 1);
  });

  it('is found again when its leader dies', async () => {
    const { log } = await storeAt(url);
    await log.append(NO_REVISION, all);
    nodes[0].stop();
    elect(nodes[2], nodes);
    expect((await failureOf(log.read(0, 10)))[0]).toBe('StoreUnavailable');
    expect(await log.read(0, 10)).toEqual(numbered(all));
  });

  it('is discovered anew after an internal error', async () => {
    const { log } = await storeAt(url);
    nodes[0].faults.failNext('read', internal());
    expect((await failureOf(log.read(0, 10)))[0]).toBe('StoreUnavailable');
    elect(nodes[1], nodes);
    expect(await log.append(NO_REVISION, all)).toBe('appended');
    expect(nodes.map(({ calls }) => calls.append)).toEqual([0, 1, 0]);
  });

  it('works after a discovery that failed', async () => {
    for (const node of nodes) node.faults.failNext('gossip', internal());
    const { log } = await storeAt(`${url}&maxDiscoverAttempts=1`);
    expect(await failureOf(log.append(NO_REVISION, all))).toEqual([
      'StoreUnavailable',
      'EventStoreDB is unavailable: No node told of a live member. Check the hosts and the TLS options.',
    ]);
    expect(await log.append(NO_REVISION, all)).toBe('appended');
  });

  it('is not sent an append that was given up during discovery', async () => {
    nodes[1].faults.hangNext('gossip');
    const { log } = await storeAt(`esdb+discover://${nodes[1].address}?tls=false`, IMPATIENT);
    expect((await failureOf(log.append(NO_REVISION, all)))[0]).toBe('StoreUnavailable');
    await until(() => nodes[1].calls.gossip === 2);
    expect([await log.read(0, 10), nodes[0].calls.append]).toEqual([[], 0]);
  });
});
