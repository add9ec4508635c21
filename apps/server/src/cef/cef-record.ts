import { publicTypeName, publish, sentenceOf } from '#domain';
import type { StoredEvent } from '#event-log';
import { VERSION } from '../system/version.js';

export interface CefRecord {
  readonly time: number;
  readonly classId: string;
  readonly name: string;
  /** From 0 to 10. */
  readonly severity: number;
  /** Values that are no text are left out. */
  readonly fields: Readonly<Record<string, unknown>>;
}

const REFUSALS = /^(SignInFailed|CommandRefused)$/;
const SEVERITIES: readonly (readonly [RegExp, number])[] = [
  [/^(Superuser|AccessRecovered|CefDestination)/, 8],
  [REFUSALS, 6],
  [/^(Role|Password|ServiceKey|ApiKey|Webhook|Operation|UserDisabled|UserErased)|(Deleted|Removed)$/, 5],
];
const ROUTINE = 3;

function maxLengthOf(key: string): number {
  if (key === 'act') return 63;
  return /^cs\d$/.test(key) ? 4000 : 1023;
}

/** Whatever some reader might take for the end of a record, or a terminal for a command. */
function withoutControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}

function headerField(text: string): string {
  return withoutControls(text).replace(/[\\|]/g, '\\$&');
}

/** It is cut before it is escaped, so that no cut leaves half an escape. */
function extensionValue(text: string, maxLength: number): string {
  const cut = Array.from(text.slice(0, 2 * maxLength))
    .slice(0, maxLength)
    .join('');
  return withoutControls(cut.replace(/[\\=]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r'));
}

export function formatCef({ time, classId, name, severity, fields }: CefRecord): string {
  const header = ['Zonewarden', 'Zonewarden', VERSION, classId, name, String(severity)].map(headerField);
  const extension = Object.entries<unknown>({ rt: String(time), ...fields }).flatMap(([key, value]) =>
    typeof value === 'string' && value !== '' ? `${key}=${extensionValue(value, maxLengthOf(key))}` : [],
  );
  return `CEF:0|${header.join('|')}|${extension.join(' ')}`;
}

function custom(slot: number, label: string, value: unknown): Record<string, unknown> {
  return typeof value === 'string' ? { [`cs${slot}Label`]: label, [`cs${slot}`]: value } : {};
}

/** Only published fields are in it, and nothing that a user typed is in its header. */
export function cefRecordOf({ id, revision, time, event, metadata }: StoredEvent): CefRecord {
  const { type, data } = publish(event);
  const { actor, channel } = metadata;
  return {
    time,
    classId: publicTypeName(type),
    name: type.replace(/(?<=.)[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
    severity: SEVERITIES.find(([types]) => types.test(type))?.[1] ?? ROUTINE,
    fields: {
      externalId: String(revision),
      act: type,
      outcome: REFUSALS.test(type) ? 'failure' : 'success',
      reason: data.code,
      suser: actor?.username,
      suid: actor?.userId,
      duser: data.username,
      duid: data.userId,
      ...custom(1, 'organization', data.organization),
      ...custom(2, 'zone', data.zone),
      ...custom(3, 'role', data.role),
      ...custom(4, 'channel', channel),
      ...custom(5, 'eventId', id),
      ...custom(6, 'data', JSON.stringify(data)),
      msg: sentenceOf(event, actor?.username, () => true),
    },
  };
}
