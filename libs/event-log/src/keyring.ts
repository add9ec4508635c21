import { createHmac, hkdfSync } from 'node:crypto';
import { type Sealed, StoreUnusable } from '#domain';
import { decrypt, encrypt } from './cipher.js';
import { hmacUnder } from './hmac.js';

export function deriveKey(secret: string, use: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, 'zonewarden', use, 32));
}

/** The keys that follow from the installation's secret. Whatever they produce starts with `<key id>.`. */
export class Keyring {
  readonly keyId: string;
  private readonly sealingKey: Buffer;
  private readonly chainMac: (text: string) => string;
  private readonly digestKey: Buffer;

  constructor(secret: string) {
    this.keyId = deriveKey(secret, 'key id').toString('hex', 0, 4);
    this.sealingKey = deriveKey(secret, 'sealing');
    this.chainMac = hmacUnder(deriveKey(secret, 'chain'));
    this.digestKey = deriveKey(secret, 'digest');
  }

  seal(purpose: string, text: string): Sealed {
    return `${this.keyId}.${encrypt(this.sealingKey, purpose, text)}`;
  }

  open(purpose: string, sealed: Sealed): string {
    const text = this.made(sealed) ? decrypt(this.sealingKey, purpose, sealed.slice(this.keyId.length + 1)) : undefined;
    if (text === undefined) throw new StoreUnusable(`A sealed value (${purpose}) is damaged or has another secret.`);
    return text;
  }

  mac(text: string): string {
    return `${this.keyId}.${this.chainMac(text)}`;
  }

  /** Lets equal texts be recognized without storing them. Unlike a plain hash, it gives no way to test a guess. */
  digest(text: string): string {
    return createHmac('sha256', this.digestKey).update(text).digest().toString('base64url', 0, 16);
  }

  made(value: string): boolean {
    return value.startsWith(`${this.keyId}.`);
  }
}
