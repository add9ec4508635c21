import { PassThrough, Readable, Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { run } from '../../dist/apps/cli/src/run.js';

// Runs the built command line many times in one process, which spares each run the start of Node.

process.on('message', async ({ args, env, input = '', dialogue }) => {
  const isTTY = dialogue !== undefined;
  const stdin = Object.assign(isTTY ? new PassThrough() : Readable.from([Buffer.from(input)]), { isTTY });
  const printed = { stdout: '', stderr: '' };
  let unanswered = '';

  function answer(text) {
    unanswered += stripVTControlCharacters(text);
    if (!dialogue?.[0] || !unanswered.includes(dialogue[0][0])) return;
    const [, keys] = dialogue.shift();
    unanswered = '';
    setImmediate(() => stdin.write(keys));
  }

  function screen(name) {
    const stream = new Writable({
      write(chunk, _encoding, done) {
        printed[name] += chunk;
        if (name === 'stderr') answer(String(chunk));
        done();
      },
    });
    // Like those of a process, it outlasts whatever is piped into it.
    return Object.assign(stream, { isTTY, columns: 200, end: () => stream });
  }

  const code = await run(args, { env, stdin, stdout: screen('stdout'), stderr: screen('stderr') });
  process.send({ code, ...printed });
});
