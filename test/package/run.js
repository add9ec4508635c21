import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Without the developer's own server and stores, the repository of a git hook, or a dependency's install statistics. */
export const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(ZONEWARDEN_|GIT_(DIR|WORK_TREE|INDEX_FILE)$)/.test(name)),
  ),
  SCARF_ANALYTICS: 'false',
};

/** Gives what the command printed. Rejects, with its output and its exit `code`, unless that is 0. */
export async function run(cwd, command, args, env = {}) {
  const { stdout } = await promisify(execFile)(command, args, {
    cwd,
    env: { ...ENVIRONMENT, ...env },
    timeout: 900_000,
  });
  return stdout;
}
