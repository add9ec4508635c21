import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { freshInstallation } from '../support/server-process.js';
import { freshStores } from '../support/stores.js';
import { clientFor } from './client.js';
import { differences, load, readMatrix } from './matrix.js';

function fileOf(lines) {
  const path = join(scratchFolder(), 'matrix.csv');
  writeFileSync(path, `${lines.join('\r\n')}\r\n`);
  return path;
}

/** Runs the script, and gives its output with each measured figure as `#`. */
async function matrix(...args) {
  const stores = await freshStores();
  afterTest(stores.remove);
  const options = { env: { PATH: process.env.PATH, ...stores.env } };
  return new Promise((resolve) => {
    execFile(process.execPath, ['test/matrix/main.js', ...args], options, (error, stdout, stderr) => {
      resolve({ code: error?.code ?? 0, lines: stdout.replace(/[\d.]+ (s|MB)$/gm, '#').split('\n'), stderr });
    });
  });
}

describe('the matrix script', () => {
  it('loads a file, and finds it in the service before and after a restart', async () => {
    // User N holds every Nth resource, so the first has more zones than fit on a page or in one command.
    const resources = Array.from({ length: 420 }, (_, n) => n + 1);
    const pairs = [1, 2, 3, 7].flatMap((user) => resources.filter((n) => n % user === 0).map((n) => `${user},${n}`));
    expect(await matrix(fileOf(['user,resource', ...pairs, '1,1']))).toEqual({
      code: 0,
      stderr: '',
      lines: [
        '4 users, 420 resources, 830 pairs',
        ...['Start: #', 'Load: #', 'Compare: #', "Server's peak resident memory: #"],
        ...['Restart: #', 'Compare: #', "Server's peak resident memory: #"],
        'Both times: 830 pairs allowed, 850 unlisted pairs denied, 4 zone lists exact',
        '',
      ],
    });
  });

  it('names each answer that differs', async () => {
    const installation = await freshInstallation();
    const { url } = await installation.start();
    const call = clientFor(url, (await installation.signIn('admin')).token);
    await load(call, readMatrix(fileOf(['user,resource', '1,1', '2,1', '2,2'])), { grantByGrant: true });
    const found = await differences(call, readMatrix(fileOf(['user,resource', '1,1', '1,2', '2,2'])));
    expect(found.toSorted()).toEqual([
      'u1 should be allowed o2/z.',
      'u1 should reach [o1/z o2/z], not [o1/z].',
      'u2 should be denied o1/z.',
      'u2 should reach [o2/z], not [o1/z o2/z].',
    ]);
  });

  it('refuses a file with other columns', async () => {
    const path = fileOf(['name,zone', '1,1']);
    const stderr = `${path} needs the header "user,resource", and both values on each line.\n`;
    expect(await matrix(path)).toEqual({ code: 1, lines: [''], stderr });
  });
});
