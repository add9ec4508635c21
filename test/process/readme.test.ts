import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { freshInstallation } from '../support/server-process.js';

const DEFAULT_ADDRESS = 'http://127.0.0.1:7420';
const [, section] = readFileSync('README.md', 'utf8').split(/^## First check$/m);
const firstBlock = (language) => new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'ms').exec(section)[1];
const repliesIn = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

it("the README's curl calls reach one allowed and one denied check, and print what it says", async () => {
  const calls = firstBlock('sh');
  // Any other address would escape the substitution, and reach a server that is not this test's.
  expect(new Set(calls.match(/https?:\/\/[\w.:]+/g))).toEqual(new Set([DEFAULT_ADDRESS]));

  const { url } = await (await freshInstallation()).start({ ZONEWARDEN_ADMIN_PASSWORD: undefined });
  const script = calls.replaceAll(DEFAULT_ADDRESS, url);
  const { stdout, stderr } = await promisify(execFile)('sh', ['-ec', script], { env: { PATH: process.env.PATH } });

  const replies = repliesIn(stdout);
  expect({ stderr, problems: replies.filter((reply) => 'code' in reply) }).toEqual({ stderr: '', problems: [] });
  const answers = replies.filter((reply) => 'allowed' in reply);
  expect(answers.map(({ allowed }) => allowed)).toEqual([true, false]);
  expect(answers).toEqual(repliesIn(firstBlock('text')));
});
