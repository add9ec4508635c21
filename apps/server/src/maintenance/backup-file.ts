import { createHash } from 'node:crypto';
import type { Keyring, LoggedRecord } from '#event-log';
import type { Inspected, Progress } from './inspection.js';
import { linesIn } from './lines.js';

// A backup is JSON Lines: a header, events and users' keys, and a last line with an HMAC over all that came before.

const FORMAT = 'zonewarden-backup';
const VERSION = 1;

export type BackupLine = { readonly event: LoggedRecord } | { readonly key: Inspected['keys'][number] };

interface Frame {
  readonly format?: unknown;
  readonly version?: unknown;
  readonly keyId?: unknown;
  readonly seal?: unknown;
}

export async function* backupText(pages: AsyncIterable<Inspected>, keyring: Keyring): AsyncGenerator<string> {
  const digest = createHash('sha256');
  const linesOf = (values: readonly (Frame | BackupLine)[]): string => {
    const text = values.map((value) => `${JSON.stringify(value)}\n`).join('');
    digest.update(text);
    return text;
  };
  yield linesOf([{ format: FORMAT, version: VERSION, keyId: keyring.keyId }]);
  for await (const { keys, records } of pages)
    yield linesOf([...keys.map((key) => ({ key })), ...records.map((event) => ({ event }))]);
  yield `${JSON.stringify({ seal: keyring.mac(`backup ${digest.digest('hex')}`) })}\n`;
}

/** Returns the seal. No line can be trusted before this has returned: it throws at the end if any was changed. */
export async function readBackup(
  path: string,
  keyring: Keyring,
  onLine: (line: BackupLine) => Promise<void> | void,
  onBytes?: Progress,
): Promise<string> {
  const damaged = (why: string): Error => new Error(`${path} is damaged: ${why}. Use another backup.`);
  const digest = createHash('sha256');
  let seal: string | undefined;
  let number = 0;
  for await (const text of linesIn(path, onBytes)) {
    const line = parse(text);
    if (++number === 1) requireHeader(path, line, keyring);
    else if (!line || seal !== undefined) throw damaged(`line ${number} is cut off or is not part of it`);
    else if ('event' in line || 'key' in line) await onLine(line);
    else if (line.seal === keyring.mac(`backup ${digest.copy().digest('hex')}`)) seal = line.seal;
    else throw damaged('it is not as it was written');
    digest.update(`${text}\n`);
  }
  if (seal === undefined) throw damaged('its end is cut off');
  return seal;
}

function parse(text: string): Frame | BackupLine | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

function requireHeader(path: string, line: Frame | BackupLine | undefined, keyring: Keyring): void {
  if (!line || !('format' in line) || line.format !== FORMAT)
    throw new Error(`${path} is not a Zonewarden backup. If it is compressed, unpack it first.`);
  if (line.version !== VERSION) throw new Error(`${path} has a backup format that this Zonewarden lacks. Upgrade it.`);
  if (line.keyId !== keyring.keyId)
    throw new Error('The secret is not the one of the installation that this backup is from.');
}
