import { type FieldError, type Problem, ZonewardenError } from '../errors.js';

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isFieldError(value: unknown): value is FieldError {
  return isObject(value) && typeof value.field === 'string' && typeof value.detail === 'string';
}

export function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function retryAfterOf(headers: Headers): number | undefined {
  const header = headers.get('retry-after') ?? '';
  const seconds = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

function unexpected({ status, type, url }: Response): Pick<Problem, 'code' | 'detail'> {
  const isRedirect = type === 'opaqueredirect' || (status >= 300 && status < 400);
  const what = isRedirect ? 'a redirect, which is not followed' : `a ${status} that is not from Zonewarden`;
  return { code: 'unexpected-reply', detail: `${new URL(url).origin} answered with ${what}. Check the URL.` };
}

/** The error for a reply that is not the answer, be it a problem or something else. */
export function errorOf(response: Response, text: string, idempotencyKey: string | undefined): ZonewardenError {
  const { code, detail, errors } = parseObject(text) ?? {};
  return new ZonewardenError({
    status: response.status,
    ...(typeof code === 'string' && typeof detail === 'string' ? { code, detail } : unexpected(response)),
    errors: Array.isArray(errors) ? errors.filter(isFieldError) : [],
    requestId: response.headers.get('x-request-id') ?? undefined,
    retryAfterSeconds: retryAfterOf(response.headers),
    idempotencyKey,
  });
}
