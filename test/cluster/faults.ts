import { setTimeout } from 'node:timers/promises';

/** Longer than the staleness bound of the fault test, so that a server that went on answering would be caught. */
const outage = (random) => setTimeout(random.between(1500, 3500));

const restart = (database) => async (cluster, random) => {
  await cluster[database].kill();
  await setTimeout(random.between(0, 1000));
  await cluster[database].start();
};

const freeze = (database) => async (cluster, random) => {
  await cluster[database].freeze();
  await outage(random);
  await cluster[database].thaw();
};

/** Each begins a fault and ends it. The servers are left to recover by themselves. */
export const FAULTS = {
  async 'kill a server'({ servers }, random) {
    const server = random.pick(servers);
    const killedPid = server.pid;
    await server.kill();
    await server.start();
    return { killedPid };
  },
  async 'cut a server off from the log'({ servers }, random) {
    const { relay } = random.pick(servers);
    relay.hold();
    await outage(random);
    relay.release();
  },
  'restart the log': restart('standIn'),
  'freeze the log': freeze('standIn'),
  'restart MongoDB': restart('mongod'),
  'freeze MongoDB': freeze('mongod'),
  async 'cut the subscriptions'({ standIn }) {
    await standIn.cutSubscriptions();
  },
  async 'drop the reply to a stored append'({ standIn }) {
    await standIn.dropNextAppendReply();
  },
};
