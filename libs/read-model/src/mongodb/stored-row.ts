import { Binary } from 'mongodb';

/** BSON text is UTF-8, which cannot hold half of a surrogate pair. */
export const ILL_FORMED = /\p{Cs}/u;
/** Other field names may mean something to the driver or to MongoDB, as `$ref`, `_bsontype` and `a.b` do. */
const PLAIN_NAME = /^[a-zA-Z0-9][\w-]*$/;
const MAX_DEPTH = 32;

/** A row as a subdocument. A value that BSON would refuse or alter is kept as the bytes of its JSON. */
export function toStored(row: object, depth = 0): Record<string, unknown> {
  const fields = Object.entries(row).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields.map(([name, value]) => [name, storedValue(value, depth + 1)]));
}

function storedValue(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return ILL_FORMED.test(value) ? asBytes(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH) return asBytes(value);
  if (Array.isArray(value)) return value.map((item) => storedValue(item, depth + 1));
  return Object.keys(value).every((name) => PLAIN_NAME.test(name)) ? toStored(value, depth) : asBytes(value);
}

function asBytes(value: unknown): Binary {
  return new Binary(Buffer.from(JSON.stringify(value)));
}

/** Undoes `toStored`, in place. */
export function restore<T extends object>(stored: T): T {
  for (const name of Object.keys(stored)) {
    const value: unknown = Reflect.get(stored, name);
    if (value instanceof Binary) Reflect.set(stored, name, JSON.parse(value.toString('utf8')));
    else if (typeof value === 'object' && value !== null) restore(value);
  }
  return stored;
}
