import type { Reason, ReasonCode } from '#client';
import { grantedText } from '../audit/moments.js';

const SENTENCES: Readonly<Record<string, (reason: Reason) => string>> = {
  role: ({ role = '', organization = '', expiresAt }) =>
    `${role} in ${organization}${expiresAt === undefined ? '' : ` until ${expiresAt}`}`,
  superuser: () => 'superuser',
  everyone: () => 'open to every enabled user',
  'no-role': ({ organization }) => `no role${organization === undefined ? '' : ` in ${organization}`} carries it`,
  'not-a-member': ({ organization = 'the organization' }) => `not a member of ${organization}`,
  'superuser-only': () => 'for superusers only',
  'no-access': () => 'closed to everyone',
  'user-disabled': () => 'the user is disabled',
  'unknown-user': () => 'no such user',
  'unknown-organization': () => 'no such organization',
  'unknown-zone': () => 'no such zone',
  'unknown-operation': () => 'no such operation',
} satisfies Record<ReasonCode, (reason: Reason) => string>;

/** A later server's new reason is shown as its code. */
export function reasonText(reason: Reason): string {
  return (SENTENCES[reason.code]?.(reason) ?? reason.code) + grantedText(reason.granted);
}
