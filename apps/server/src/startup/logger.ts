import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from 'pino';
import type { Closers } from './closers.js';
import type { Settings } from './settings.js';

const GATHER_MS = 100;

export function createLogger(level: Settings['logLevel'], stream: DestinationStream): Logger {
  return pino({ level, timestamp: stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } }, stream);
}

/** Standard output, written a few lines at a time: each write wakes its reader, at a tenth of a command's cost. */
export function gatheredOutput(closers: Closers): DestinationStream {
  // A reader that stalls must not stop the server.
  const output = destination({ sync: false });
  const lines: string[] = [];
  const flush = (): void => {
    if (lines.length > 0) output.write(lines.splice(0).join(''));
  };
  // Also after an uncaught error, which these lines may explain. Pino's own listener then writes them out.
  process.prependListener('exit', flush);
  closers.add(() => {
    process.off('exit', flush);
    flush();
  });
  return {
    write(line) {
      if (lines.push(line) === 1) setTimeout(flush, GATHER_MS);
    },
  };
}
