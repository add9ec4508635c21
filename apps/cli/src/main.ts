#!/usr/bin/env node
import { ERROR_EXIT, run } from './run.js';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has left, as `head` does, is no error, and must not turn a denial into a success.
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) console.error(`zonewarden: Cannot write the output: ${error.message}.`);
    process.exitCode = ERROR_EXIT;
  });
}

const exitCode = await run(process.argv.slice(2), process);
process.exitCode ??= exitCode;
