import { ZonewardenError } from '../errors.js';

export interface Path {
  readonly literals: readonly string[];
  readonly names: readonly string[];
}

/** Tags a route. Each name stays one segment of it, whatever the name holds. */
export function path(literals: TemplateStringsArray, ...names: string[]): Path {
  return { literals, names };
}

export function encodePath({ literals, names }: Path): string {
  return literals.map((literal, index) => (index === 0 ? '' : segmentOf(names[index - 1])) + literal).join('');
}

// URLs drop `.` and `..` even when they are escaped, and cannot hold half a surrogate pair. Nothing has such a name.
function segmentOf(name: unknown): string {
  if (typeof name === 'string' && !/^\.{0,2}$|\p{Surrogate}/u.test(name)) return encodeURIComponent(name);
  const detail = `${JSON.stringify(name)} is not a valid name.`;
  throw new ZonewardenError({ status: 400, code: 'invalid-request', detail, errors: [{ field: 'path', detail }] });
}
