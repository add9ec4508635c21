import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Directory, Sealed } from '#domain';
import { Keyring } from '#event-log';

/** The prefix lets secret scanners find a token that has leaked. */
const TOKEN = /^zw_([0-9a-z]{19})_[\w-]{43}$/;
const PURPOSE = 'token hash';

const hashOf = (token: string): string => createHash('sha256').update(token).digest('base64url');

/** Tokens of sign-ins and keys. A token names its credential and proves holding it; it carries no rights. */
@Injectable()
export class Tokens {
  // That a token belongs to a credential never changes. Whether the credential still stands is asked each time.
  private readonly matched = new LRUCache<string, string>({ max: 10_000 });

  constructor(private readonly keyring: Keyring) {}

  issue(credentialId: string): { token: string; hash: Sealed } {
    const token = `zw_${credentialId}_${randomBytes(32).toString('base64url')}`;
    return { token, hash: this.keyring.seal(PURPOSE, hashOf(token)) };
  }

  isWellFormed(token: string): boolean {
    return TOKEN.test(token);
  }

  credentialOf(directory: Directory, token: string): string | undefined {
    const known = this.matched.get(token);
    if (known !== undefined) return known;

    const id = TOKEN.exec(token)?.[1];
    // A user's id has a secret too, but that is a password's.
    const secret = id === undefined || directory.get('users', id) ? undefined : directory.get('secrets', id);
    if (!secret) return undefined;
    const expected = this.keyring.open(PURPOSE, secret.hash);
    if (!timingSafeEqual(Buffer.from(expected), Buffer.from(hashOf(token)))) return undefined;
    this.matched.set(token, secret.id);
    return secret.id;
  }
}
