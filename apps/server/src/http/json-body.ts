import { invalid, messageOf } from '#domain';

const MAX_DEPTH = 32;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Undefined for an empty body, whatever its content type. */
export function parseBody(bytes: Buffer, contentType: string | undefined): unknown {
  if (bytes.length === 0) return undefined;
  if (!/^application\/(merge-patch\+)?json\s*(;|$)/i.test(contentType ?? '')) {
    throw invalid('Content-Type', 'must be application/json');
  }
  const body = parseJson(decode(bytes));
  inspect(body, 1);
  return body;
}

function decode(bytes: Buffer): string {
  try {
    return UTF8.decode(bytes);
  } catch {
    throw invalid('body', 'must be JSON in UTF-8');
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, which may hold a password.
    const position = / in JSON at position (\d+)/.exec(messageOf(error))?.[1];
    throw invalid('body', `is not valid JSON${position ? ` at position ${position}` : ''}`);
  }
}

function inspect(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw invalid('body', `must not be nested more than ${MAX_DEPTH} deep`);
  if (Array.isArray(value)) for (const inner of value) inspect(inner, depth + 1);
  else {
    for (const key in value) {
      if (key === '__proto__') throw invalid('__proto__', 'is not allowed as a key');
      inspect((value as Record<string, unknown>)[key], depth + 1);
    }
  }
}
