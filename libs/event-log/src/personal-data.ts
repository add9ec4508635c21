import { createHmac, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { Pending, type PersonalField, type Sealed, StoreUnusable } from '#domain';
import { decrypt, encrypt, NONCE_BYTES } from './cipher.js';
import { deriveKey, type Keyring } from './keyring.js';
import type { UserKeyStore } from './ports.js';

const SCHEME = 'u1.';

/** Seals one user's personal fields. Destroying it makes every copy of them unreadable. */
export class UserKey {
  private readonly sealingKey: Buffer;
  private readonly nonceKey: Buffer;

  constructor(secret: string) {
    this.sealingKey = deriveKey(secret, 'sealing');
    this.nonceKey = deriveKey(secret, 'nonce');
  }

  /** The nonce follows from the value, so equal values seal alike and different ones never share a nonce. */
  seal(field: PersonalField, value: string): Sealed {
    const nonce = createHmac('sha256', this.nonceKey).update(`${field}\n${value}`).digest().subarray(0, NONCE_BYTES);
    return SCHEME + encrypt(this.sealingKey, field, value, nonce);
  }

  open(field: PersonalField, sealed: Sealed): string | undefined {
    return decrypt(this.sealingKey, field, sealed.slice(SCHEME.length));
  }
}

/** Personal fields stay sealed in the log, snapshots and read models. They are opened here, for a reply. */
export class PersonalData {
  private readonly keys = new LRUCache<string, UserKey>({ max: 10_000 });

  constructor(
    private readonly store: UserKeyStore,
    private readonly keyring: Keyring,
  ) {}

  /** Throws `Pending` while the key is being fetched. */
  open(userId: string, field: PersonalField, sealed: Sealed): string {
    const damage = (): Error => new StoreUnusable(`The key of user ${userId} is missing or wrong. Restore it.`);
    const key = this.keys.get(userId);
    if (!key) throw new Pending(this.existingKey(userId).then((found) => found ?? Promise.reject(damage())));
    const value = key.open(field, sealed);
    if (value === undefined) throw damage();
    return value;
  }

  async existingKey(userId: string): Promise<UserKey | undefined> {
    return this.keys.get(userId) ?? this.unwrap(userId, await this.store.get(userId));
  }

  /** Makes the key if the user has none yet. */
  async key(userId: string): Promise<UserKey> {
    const cached = this.keys.get(userId);
    if (cached) return cached;
    const fresh = this.keyring.seal(`key of ${userId}`, randomBytes(32).toString('base64url'));
    const key = this.unwrap(userId, await this.store.add(userId, fresh));
    if (!key) throw new StoreUnusable(`The key of user ${userId} was destroyed.`);
    return key;
  }

  /** Whether this wrapped key is the one that sealed the value. */
  opens(userId: string, wrapped: string, field: PersonalField, sealed: Sealed): boolean {
    try {
      return new UserKey(this.keyring.open(`key of ${userId}`, wrapped)).open(field, sealed) !== undefined;
    } catch {
      return false;
    }
  }

  /** Drops the key from memory, for a user who has been erased. */
  forget(userId: string): void {
    this.keys.delete(userId);
  }

  private unwrap(userId: string, wrapped: string | undefined): UserKey | undefined {
    if (wrapped === undefined) return undefined;
    const key = new UserKey(this.keyring.open(`key of ${userId}`, wrapped));
    this.keys.set(userId, key);
    return key;
  }
}
