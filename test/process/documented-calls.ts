import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { freshInstallation } from '../support/server-process.js';

const DEFAULT_ADDRESS = 'http://127.0.0.1:7420';
const SEPARATOR = 'end-of-block';

/** The fenced blocks of a page, in order. */
export function blocksIn(markdown) {
  return [...markdown.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({ language, text }));
}

export function repliesIn(text) {
  return text
    .split('\n')
    .filter((line) => line !== '')
    .map((line) => JSON.parse(line));
}

/** Runs the scripts in one shell, against a new server with the factory password. Gives the replies that each printed. */
export async function runCalls(scripts) {
  const calls = scripts.join(`echo ${SEPARATOR}\n`);
  // Any other address would escape the substitution, and reach a server that is not this test's.
  expect(new Set(calls.match(/https?:\/\/[\w.:]+/g))).toEqual(new Set([DEFAULT_ADDRESS]));

  const { url } = await (await freshInstallation()).start({ ZONEWARDEN_ADMIN_PASSWORD: undefined });
  const script = calls.replaceAll(DEFAULT_ADDRESS, url);
  const { stdout, stderr } = await promisify(execFile)('sh', ['-ec', script], { env: { PATH: process.env.PATH } });

  const replies = stdout.split(SEPARATOR).map(repliesIn);
  const problems = replies.flat().filter((reply) => 'code' in reply);
  expect({ stderr, problems }).toEqual({ stderr: '', problems: [] });
  return replies;
}
