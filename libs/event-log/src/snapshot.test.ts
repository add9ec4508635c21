import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { organization, session, twoCities, user } from '../../../test/support/given.js';
import { failureOf, historyOf, logWith, replicaOf, rowsOf } from '../../../test/support/logs.js';
import { scratchFolder } from '../../../test/support/scratch.js';
import { History } from './history.js';
import { Keyring } from './keyring.js';
import { readSnapshot, writeSnapshot } from './snapshot.js';

const contentOf = ({ head, state }) => ({ head, rows: rowsOf(state) });
const linesOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');
const damaged = (purpose) => `StoreUnusable: A sealed value (${purpose}) is damaged or has another secret.`;

describe('a snapshot', () => {
  let history, write, replica, path;
  const readLines = (lines) => {
    writeFileSync(path, lines.map((line) => `${line}\n`).join(''));
    return failureOf(readSnapshot(path, history));
  };
  const damagedLine = (line) => damaged(`snapshot at ${replica.head.mac}, line ${line}`);

  beforeEach(async () => {
    ({ history, write } = await logWith(twoCities, session('ann', 's1'), organization('Zürich 😀')));
    replica = await replicaOf(history);
    path = join(scratchFolder(), 'snapshot');
    await writeSnapshot(path, replica);
  });

  it('with the events after it equals a full replay', async () => {
    await write(user('eve', 'London', 'Viewer'));
    const restored = await readSnapshot(path, history);
    expect(contentOf(restored)).toEqual(contentOf(replica));
    await restored.sync();
    expect(contentOf(restored)).toEqual(contentOf(await replicaOf(history)));
  });

  it('holds a table that takes several slices', async () => {
    const before = linesOf(path).length;
    await write(Array.from({ length: 1000 }, (_, n) => organization(`${n}`.padEnd(150, 'x'))).flat());
    await replica.sync();
    await writeSnapshot(path, replica);
    expect(linesOf(path).length).toBe(before + 2);
    expect(contentOf(await readSnapshot(path, history))).toEqual(contentOf(replica));
  });

  it('holds the state of the moment it was begun', async () => {
    const begun = contentOf(replica);
    await write(user('eve', 'London', 'Viewer'));
    await Promise.all([writeSnapshot(path, replica), replica.sync()]);
    expect(contentOf(await readSnapshot(path, history))).toEqual(begun);
  });

  it('is one private file that shows nothing', () => {
    expect(readdirSync(dirname(path))).toEqual(['snapshot']);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(linesOf(path).filter((line) => !/^[0-9a-f]{8}\.[\w-]+$/.test(line))).toEqual([]);
  });

  it('is refused if it is cut off after any line', async () => {
    const lines = linesOf(path);
    for (const count of lines.keys())
      expect(await readLines(lines.slice(0, count))).toBe('StoreUnusable: It is cut off.');
  });

  it.each([
    ['cut short', ([header, first, second]) => [header, first, second.slice(0, -9)]],
    ['dropped', (lines) => lines.toSpliced(2, 1)],
    ['repeated', (lines) => lines.toSpliced(2, 0, lines[1])],
    ['moved', (lines) => lines.toSpliced(2, 2, lines[3], lines[2])],
  ])('is refused if a line is %s', async (_, spoil) => {
    expect(await readLines(spoil(linesOf(path)))).toBe(damagedLine(1));
  });

  it('is refused with a line of an older snapshot', async () => {
    const older = linesOf(path);
    await write(user('eve'));
    await replica.sync();
    await writeSnapshot(path, replica);
    expect(await readLines(linesOf(path).with(1, older[1]))).toBe(damagedLine(0));
  });

  it('is refused by a log that was restored, also once that has grown as long again', async () => {
    const restored = await historyOf(await history.log.read(0, replica.head.revision));
    const regrown = await logWith(twoCities, session('ann', 's1'), organization('Zürich 😀'));
    for (const other of [restored, regrown.history]) {
      expect(await failureOf(readSnapshot(path, other))).toBe(
        'StoreUnusable: It is from a history that the log does not hold.',
      );
    }
  });

  it('is refused under another secret', async () => {
    expect(await failureOf(readSnapshot(path, new History(history.log, new Keyring('other'))))).toBe(
      damaged('snapshot'),
    );
  });

  it('is refused in another format', async () => {
    const header = history.keyring.seal('snapshot', JSON.stringify({ format: 0, head: replica.head }));
    expect(await readLines(linesOf(path).with(0, header))).toBe('StoreUnusable: It has format 0.');
  });

  it('fails to be read if there is none', async () => {
    expect(await readSnapshot(`${path}-2`, history).catch(({ code }) => code)).toBe('ENOENT');
  });
});
