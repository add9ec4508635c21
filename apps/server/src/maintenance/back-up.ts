import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Settings } from '../startup/settings.js';
import { backupText } from './backup-file.js';
import { headText, Inspection, type Progress } from './inspection.js';
import { withLog } from './with-log.js';

/** The log is verified as it is copied, and the file has its name only once it is whole. */
export function backUp(
  settings: Settings,
  path: string,
  onProgress: Progress,
): Promise<{ head: string; events: number }> {
  if (!existsSync(dirname(path))) throw new Error(`The folder ${dirname(path)} does not exist.`);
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
