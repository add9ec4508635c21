import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const MAIN = resolve('test/stack/stand-in/main.js');

/** The child's message with this id, or undefined if it exits first. */
function answerFrom(child, id) {
  return new Promise((settle) => {
    function finish(message) {
      child.off('message', onMessage).off('exit', onExit);
      settle(message);
    }
    const onMessage = (message) => message.id === id && finish(message);
    const onExit = () => finish(undefined);
    child.on('message', onMessage).on('exit', onExit);
  });
}

/** The EventStoreDB stand-in as a child process, which ends with this one. Its data and port outlast `kill`. */
export async function startStandInProcess() {
  const folder = mkdtempSync(join(tmpdir(), 'zonewarden-stand-in-'));
  let child, url, waker;
  let port = 0;
  let commands = 0;
  const isRunning = () => child !== undefined && child.exitCode === null && child.signalCode === null;

  async function start() {
    if (isRunning()) return;
    child = fork(MAIN, [folder, String(port)], { execArgv: [], stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    const ready = await answerFrom(child, 'ready');
    if (!ready) throw new Error('The EventStoreDB stand-in did not start.');
    ({ port, url } = ready);
  }

  function freeze() {
    if (!isRunning() || waker) return;
    // A stopped process cannot see its parent go. This shell sees its input close, and wakes it.
    waker = spawn('sh', ['-c', 'read -r _; kill -CONT "$0"', String(child.pid)], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    child.kill('SIGSTOP');
  }

  function thaw() {
    waker?.kill('SIGKILL');
    waker = undefined;
    child.kill('SIGCONT');
  }

  async function kill() {
    const exited = isRunning() && once(child, 'exit');
    child.kill('SIGKILL');
    thaw();
    await exited;
  }

  async function stop() {
    await kill();
    rmSync(folder, { recursive: true, force: true });
  }

  /** Resolves once the command is in force. A frozen stand-in obeys on thawing, and a dead one not at all. */
  async function tell(command) {
    if (!isRunning()) return;
    const id = commands++;
    child.send({ id, command }, () => {});
    if (!waker) await answerFrom(child, id);
  }

  await start();
  return {
    url,
    start,
    stop,
    kill,
    freeze,
    thaw,
    cutSubscriptions: () => tell('cutSubscriptions'),
    dropNextAppendReply: () => tell('dropNextAppendReply'),
  };
}
