import { NoAnswerError, ZonewardenError } from '#client';
import type { Cli } from './cli.js';

const COMMAND_FOR = new Map([
  ['GET /v1/permissions', '"zonewarden role permission list"'],
  ['PUT /v1/me/password', '"zonewarden user password change"'],
]);

/** What went wrong and what to do, in the command line's terms rather than HTTP's. */
export function errorLine(error: unknown, cli: Cli): string {
  return describe(error, cli).replace(/\s*\n\s*/g, ' ');
}

function describe(error: unknown, cli: Cli): string {
  if (error instanceof ZonewardenError) return refusal(error, cli);
  if (error instanceof NoAnswerError) return `${error.message} ${adviceOn(error)}`;
  return error instanceof Error ? error.message : String(error);
}

function adviceOn({ code, message, idempotencyKey }: NoAnswerError): string {
  if (message.includes('ECONNREFUSED')) return 'Is the server running? --url or ZONEWARDEN_URL names another.';
  if (message.includes('CERT')) return 'NODE_EXTRA_CA_CERTS names a file of certificates to trust.';
  const advice = code === 'timeout' ? '--timeout allows longer.' : 'Check the URL.';
  return idempotencyKey === undefined ? advice : `The change may have been made. ${advice}`;
}

function refusal({ code, detail, requestId }: ZonewardenError, { connection }: Cli): string {
  switch (code) {
    case 'unauthenticated':
      return connection.givenToken === undefined
        ? `Your sign-in to ${connection.url} has ended. Run "zonewarden login".`
        : `${connection.url} does not accept ZONEWARDEN_TOKEN: it is wrong, expired or revoked.`;
    case 'password-change-required':
      return 'Your password must be changed first. Run "zonewarden login".';
    case 'version-required':
      return 'It exists already. To replace it, pass the version that you last saw as --if-version.';
    case 'version-mismatch':
      return 'It does not have the version given as --if-version. View it again, and retry with its current one.';
    case 'internal-error':
      return requestId === undefined ? detail : `${detail} (request ${requestId})`;
    default:
      return detail.replace(/[A-Z]+ \/v1\/[\w/-]+/g, (route) => COMMAND_FOR.get(route) ?? route);
  }
}
