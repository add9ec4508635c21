import { randomUUID } from 'node:crypto';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { Settings } from '../startup/settings.js';
import { backupText } from './backup-file.js';
import { headText, Inspection, type Progress } from './inspection.js';
import { withLog } from './with-log.js';

const OWN_FILES = /^((events|views)\.db(-wal|-shm)?|secret|snapshot|lock)$/i;

function requireTarget({ dataDir }: Settings, path: string): void {
  const folder = dirname(path);
  if (!existsSync(folder)) throw new Error(`The folder ${folder} does not exist.`);
  if (existsSync(path) && !statSync(path).isFile()) throw new Error(`${path} is not a file. Name one.`);
  if (OWN_FILES.test(basename(path)) && existsSync(dataDir) && realpathSync(folder) === realpathSync(dataDir))
    throw new Error(`${path} is one of the installation's own files. Choose another name.`);
}

/** The log is verified as it is copied, and the file has its name only once it is whole. */
export async function backUp(
  settings: Settings,
  path: string,
  onProgress: Progress,
): Promise<{ head: string; events: number }> {
  requireTarget(settings, path);
  return withLog(settings, async (history, userKeys) => {
    const inspection = new Inspection(history, userKeys);
    const draft = `${path}.${randomUUID()}.tmp`;
    try {
      await writeFile(draft, backupText(inspection.pages(onProgress), history.keyring), { mode: 0o600, flush: true });
      await rename(draft, path);
    } finally {
      await rm(draft, { force: true });
    }
    return { head: headText(inspection.head), events: inspection.head.revision + 1 };
  });
}
