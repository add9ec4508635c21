import { claimedMac, LogDamaged, type Position } from '#event-log';
import type { Settings } from '../startup/settings.js';
import { headText, Inspection, type Progress } from './inspection.js';
import { withLog } from './with-log.js';

export type Verdict =
  | { readonly intact: true; readonly head: string; readonly events: number }
  | { readonly intact: false; readonly detail: string };

function parseHead(text: string): Position {
  const [, revision, mac] = /^(\d{1,15}):([\da-f]{8}\.[\w-]{43})$/.exec(text.trim()) ?? [];
  if (!mac)
    throw new Error('The expected head must be one that an earlier verify or backup printed, as <revision>:<HMAC>.');
  return { revision: Number(revision), mac };
}

/** Damage is a verdict. What keeps it from looking, such as a wrong secret or a store that is down, is an error. */
export async function verify(
  settings: Settings,
  expectedHead: string | undefined,
  onProgress: Progress,
): Promise<Verdict> {
  const expected = expectedHead === undefined ? undefined : parseHead(expectedHead);
  return withLog(settings, async (history, userKeys) => {
    const inspection = new Inspection(history, userKeys);
    try {
      for await (const { records } of inspection.pages(onProgress)) {
        if (records.some((record) => record.revision === expected?.revision && claimedMac(record) !== expected.mac)) {
          throw new LogDamaged(
            `Revision ${expected?.revision ?? ''} is not the one expected: this is another history.`,
          );
        }
      }
      const { head } = inspection;
      if (expected && expected.revision > head.revision) {
        throw new LogDamaged(
          `The log is cut off before revision ${head.revision + 1}. It once reached ${expected.revision}.`,
        );
      }
      return { intact: true, head: headText(head), events: head.revision + 1 };
    } catch (error) {
      if (error instanceof LogDamaged) return { intact: false, detail: error.message };
      throw error;
    }
  });
}
