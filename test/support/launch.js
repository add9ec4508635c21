import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';

// Plain JavaScript, so that scripts can use it without Jest. Like them, it runs from the repository's root.

const SERVE = ['dist/apps/cli/src/main.js', 'serve'];
const LISTENING = /listening on (https?:\/\/\S+:\d+)/i;

/** Runs the built server with these settings, and with none from the caller's environment. */
export function launch(settings) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('ZONEWARDEN_'));
  const env = { ...Object.fromEntries(inherited), ...settings };
  const child = spawn(process.execPath, SERVE, { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal }));

  /** The first match of `pattern` in `stdout` or `stderr`. Rejects if the server ends without printing one. */
  function printed(name, pattern) {
    return new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output[name]);
        if (!match) return;
        child[name].off('data', look);
        resolve(match);
      };
      child[name].on('data', look);
      ended.then(() => reject(new Error(`The server ended before it printed ${pattern}:\n${output.stderr}`)), reject);
      look();
    });
  }

  return {
    pid: child.pid,
    stdout: child.stdout,
    output,
    ended,
    printed,
    address: async () => (await printed('stderr', LISTENING))[1],
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
    /** The most resident memory so far, in bytes. Only Linux tells. */
    peakMemory() {
      if (process.platform !== 'linux') return undefined;
      return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]);
    },
  };
}
