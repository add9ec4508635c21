import { unescape } from 'node:querystring';
import { StoreUnusable } from '#domain';

const DEFAULT_DATABASE = 'zonewarden';
// A second @ means that a password was not escaped. The driver would take part of it for a host, and name it in errors.
const SHAPE = /^mongodb(?:\+srv)?:\/\/(?:[^:@]*(?::(?<password>[^@]*))?@)?[^@/?]+(?:\/(?<path>[^@?]*))?(?:\?[^@]*)?$/;
const DATABASE_NAME = /^[^\s\0/\\."$]{1,63}$/;

export interface MongoUrl {
  readonly database: string;
  /** Makes a message fit for a log: one line, without the password. */
  readonly redact: (message: string) => string;
}

export function parseUrl(url: string): MongoUrl {
  const parts = SHAPE.exec(url)?.groups;
  const database = unescape(parts?.path ?? '') || DEFAULT_DATABASE;
  if (!parts || !DATABASE_NAME.test(database)) throw malformedUrl();
  const { password } = parts;
  const hide = (text: string): string =>
    password ? text.replaceAll(password, '***').replaceAll(unescape(password), '***') : text;
  return { database, redact: (message) => hide(message).replace(/\s+/g, ' ') };
}

/** Quotes nothing, since in a malformed URL any part may be the password. */
export function malformedUrl(): StoreUnusable {
  return new StoreUnusable(
    'The MongoDB URL is malformed or has an unknown option. Write it as ' +
      'mongodb://user:password@host:27017/database?replicaSet=name, with the user and password percent-encoded.',
  );
}
