import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openSqliteEventStore } from '#event-log';
import { backUp } from '#server';
import { BACKUP, emptyInstallation, FACTS, INTACT, quietly, storedInstallation } from '../fixtures/installation.js';
import { closedAfterTest, scratchFolder } from '../support/scratch.js';
import { appendForged, brokenAt } from './forgery.js';
import { expectToSurviveInterruptions } from './interruption.js';

const TEXT = readFileSync(BACKUP, 'utf8');
const LINES = TEXT.split(/(?<=\n)/);

describe('a backup', () => {
  it('is private, and is written as the stored one was', async () => {
    const path = join(scratchFolder(), 'backup');
    await backUp(storedInstallation().settings, path, quietly);
    expect([statSync(path).mode & 0o777, readFileSync(path, 'utf8')]).toEqual([0o600, TEXT]);
  });

  it('of a damaged log fails, and leaves the earlier one', async () => {
    const { settings, file } = storedInstallation();
    await appendForged(closedAfterTest(openSqliteEventStore(file('events.db'))));
    const folder = scratchFolder();
    writeFileSync(join(folder, 'backup'), 'earlier');
    await expect(backUp(settings, join(folder, 'backup'), quietly)).rejects.toThrow(brokenAt(FACTS.events));
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['earlier']);
  });

  it.each(['events.db', 'secret'])("does not replace the installation's %s", async (name) => {
    const { settings, file } = storedInstallation();
    await expect(backUp(settings, file(name), quietly)).rejects.toThrow("one of the installation's own files");
  });
});

describe('a restore', () => {
  it.each([
    ['a changed byte', TEXT.replace('Londinium', 'Londinion'), 'it is not as it was written'],
    ['a missing line', LINES.toSpliced(20, 1).join(''), 'it is not as it was written'],
    ['no keys', LINES.filter((line) => !line.startsWith('{"key"')).join(''), 'it is not as it was written'],
    ['a cut between lines', LINES.slice(0, -1).join(''), 'its end is cut off'],
    ['a cut within a line', LINES.slice(0, 20).join('').slice(0, -9), 'line 20 is cut off'],
    ['more after its end', TEXT + LINES[20], `line ${LINES.length + 1} is cut off or is not part of it`],
    ['nothing in it', '', 'its end is cut off'],
    ['other JSON', '{"users": []}\n', 'is not a Zonewarden backup'],
    ['compression', gzipSync(TEXT), 'If it is compressed, unpack it first.'],
    ['a later format', TEXT.replace('"version":1', '"version":2'), 'a backup format that this Zonewarden lacks'],
  ])('refuses a file with %s, and writes nothing', async (_what, content, complaint) => {
    const path = join(scratchFolder(), 'backup');
    writeFileSync(path, content);
    const { restore, settings } = emptyInstallation();
    await expect(restore(path)).rejects.toThrow(complaint);
    expect(readdirSync(settings.dataDir)).toEqual([]);
  });

  it("refuses another installation's secret, a missing file and a folder", async () => {
    const { restore, settings, file } = emptyInstallation();
    await expect(restore(BACKUP, { secret: 'w'.repeat(32) })).rejects.toThrow('The secret is not the one');
    await expect(restore(file('none'))).rejects.toThrow(`Cannot read ${file('none')}: there is no such file.`);
    await expect(restore(settings.dataDir)).rejects.toThrow('it is not a file');
    expect(readdirSync(settings.dataDir)).toEqual([]);
  });

  it('refuses stores that are not empty, and leaves them usable', async () => {
    const restored = emptyInstallation();
    await restored.restore();
    for (const installation of [storedInstallation(), restored]) {
      await expect(installation.restore()).rejects.toThrow('These stores are not empty.');
      expect(await installation.verify()).toEqual(INTACT);
    }
  });

  it('does not overwrite another secret', async () => {
    const { restore, file } = emptyInstallation();
    writeFileSync(file('secret'), 'o'.repeat(32));
    await expect(restore()).rejects.toThrow('holds another secret');
    expect(readFileSync(file('secret'), 'utf8')).toBe('o'.repeat(32));
  });

  it('is not served until it has been finished', () => expectToSurviveInterruptions(emptyInstallation()));
});
