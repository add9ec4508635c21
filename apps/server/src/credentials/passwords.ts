import { randomUUID } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import ipaddr from 'ipaddr.js';
import pLimit from 'p-limit';
import { invalid, Refusal, type Sealed } from '#domain';
import type { Keyring } from '#event-log';
import { passwordComplaint } from './password-policy.js';
import { Throttle } from './throttle.js';

/** OWASP's minimum for argon2id, which is the library's default algorithm. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const PURPOSE = 'password hash';
/** Leaves two of Node's four worker threads for files and name lookups. */
const CONCURRENT_HASHES = 2;
const MAX_WAITING_HASHES = 256;
const MINUTE = 60_000;

export interface Attempt {
  readonly account: string;
  readonly source: string;
}

/** Hashes and verifies passwords off the event loop, a few at a time, and slows down guessing. */
export class Passwords {
  private readonly pool = pLimit(CONCURRENT_HASHES);
  private readonly accounts = new Throttle({ free: 5, maxDelayMs: 15 * MINUTE, forgetMs: 60 * MINUTE });
  // Many people may share a source, so it is given more room.
  private readonly sources = new Throttle({ free: 20, maxDelayMs: MINUTE, forgetMs: MINUTE });
  /** Verified in place of a hash that does not exist, so that the reply takes as long. */
  private readonly decoy = hash(randomUUID(), COST);

  constructor(
    private readonly keyring: Keyring,
    private readonly minLength: number,
    private readonly now: () => number,
  ) {}

  requireStrong(field: string, password: string, username: string): void {
    const complaint = passwordComplaint(password, username, this.minLength);
    if (complaint) throw invalid(field, complaint);
  }

  async hash(password: string): Promise<Sealed> {
    return this.keyring.seal(PURPOSE, await this.inTurn(() => hash(password.normalize('NFC'), COST)));
  }

  async verify({ account, source }: Attempt, password: string, sealed: Sealed | undefined): Promise<boolean> {
    const network = networkOf(source);
    this.requireNoDelay(account, network);
    return this.inTurn(async () => {
      // Again, or guesses sent all at once would all pass before the first had failed.
      this.requireNoDelay(account, network);
      const expected = sealed === undefined ? await this.decoy : this.keyring.open(PURPOSE, sealed);
      if ((await verify(expected, password.normalize('NFC'))) && sealed !== undefined) {
        this.accounts.forget(account);
        return true;
      }
      this.accounts.fail(account, this.now());
      this.sources.fail(network, this.now());
      return false;
    });
  }

  private requireNoDelay(account: string, network: string): void {
    const now = this.now();
    const seconds = Math.ceil(Math.max(this.accounts.waitMs(account, now), this.sources.waitMs(network, now)) / 1000);
    if (seconds > 0) throw tooMany(`Too many wrong passwords. Try again in ${seconds} s.`, seconds);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.pool.pendingCount >= MAX_WAITING_HASHES) throw tooMany('Too many passwords are waiting. Try again.', 1);
    return this.pool(work);
  }
}

function tooMany(detail: string, retryAfterSeconds: number): Refusal {
  return new Refusal('too-many-requests', detail, { retryAfterSeconds });
}

/** One IPv6 subscriber has a whole /64. */
function networkOf(source: string): string {
  if (!ipaddr.isValid(source)) return source;
  const address = ipaddr.process(source);
  return address.kind() === 'ipv6' ? address.toByteArray().slice(0, 8).join() : address.toString();
}
