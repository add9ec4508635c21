import { internal } from '../../../../test/stack/stand-in/errors.js';
import { aStandIn, IMPATIENT, records, storeAt, until } from '../../../../test/stack/stand-in/fixtures.js';

let standIn, watcher, writer, hints, head;

const subscribed = () => until(() => standIn.subscriptions.size === 1);
const grow = () => writer.log.append(head++, records(1));
const hinted = () => until(() => hints.at(-1) === head);
const watch = () => watcher.log.watch((revision) => hints.push(revision));

beforeEach(async () => {
  standIn = await aStandIn();
  [watcher, writer] = [await storeAt(standIn.url, IMPATIENT), await storeAt(standIn.url)];
  [hints, head] = [[], -1];
});

describe('watching the log', () => {
  it('tells of the head, not of the history, and then of each append', async () => {
    await grow();
    await grow();
    watch();
    await hinted();
    await grow();
    await hinted();
    expect(hints).toEqual([1, 2]);
  });

  it.each([
    ['a cut', () => standIn.cutSubscriptions()],
    [
      'a restart',
      () => {
        standIn.stop();
        return standIn.start();
      },
    ],
  ])('goes on after %s, and tells what it missed', async (_, interrupt) => {
    watch();
    await subscribed();
    await interrupt();
    await grow();
    await hinted();
    await grow();
    await hinted();
    expect([hints, standIn.subscriptions.size]).toEqual([[0, 1], 1]);
  });

  it.each([
    ['fails', (faults) => faults.failNext('subscribe', internal())],
    ['is never confirmed', (faults) => faults.hangNext('subscribe')],
  ])('tries again when subscribing %s', async (_, inject) => {
    inject(standIn.faults);
    watch();
    await subscribed();
    await grow();
    await hinted();
    await until(() => standIn.calls.open === 1);
    expect(hints).toEqual([0]);
  });

  it('replaces a quiet subscription once a read has got ahead of it', async () => {
    await grow();
    watch();
    await hinted();
    standIn.silenceSubscriptions();
    await grow();
    await watcher.log.read(0, 10);
    await hinted();
    await subscribed();
    expect(hints).toEqual([0, 1]);
  });

  it('ends with the store', async () => {
    watch();
    await subscribed();
    await watcher.close();
    await until(() => standIn.calls.open === 0);
    await grow();
    expect(hints).toEqual([]);
  });
});
