import { Pending, type PersonalField, type Sealed, type Supplies, usernameKey } from '#domain';
import type { PersonalData } from '#event-log';
import type { Passwords } from '../credentials/passwords.js';
import type { Tokens } from '../credentials/tokens.js';
import type { Call } from './call.js';
import { newId } from './ids.js';

const NOT_STORED: Sealed = 'dry run';

/** Supplies for one command. Slow work is started on the first asking and remembered for the next decision. */
export class CommandSupplies implements Supplies {
  /** The token that the latest decision issued. */
  token: string | undefined;
  private readonly ids: string[] = [];
  private idsTaken = 0;
  private readonly hashes = new Map<string, Sealed | Pending>();
  private readonly verified = new Map<string, boolean | Pending>();
  private readonly sealed = new Map<string, Sealed | Pending>();

  constructor(
    private readonly call: Call<unknown>,
    private readonly passwords: Passwords,
    private readonly tokens: Tokens,
    private readonly personalData: PersonalData,
  ) {}

  /** Call before each decision. It then gets the ids that the one before got, and so the keys made for them. */
  rewind(): this {
    this.idsTaken = 0;
    this.token = undefined;
    return this;
  }

  newId(): string {
    return (this.ids[this.idsTaken++] ??= newId());
  }

  issueToken(credentialId: string): Sealed {
    const { token, hash } = this.tokens.issue(credentialId);
    this.token = token;
    return hash;
  }

  hashPassword(field: string, password: string, username: string): Sealed {
    this.passwords.requireStrong(field, password, username);
    return this.call.dryRun ? NOT_STORED : once(this.hashes, password, () => this.passwords.hash(password));
  }

  verifyPassword(username: string, password: string, hash: Sealed | undefined): boolean {
    const attempt = { account: usernameKey(username), source: this.call.sourceAddress };
    return once(this.verified, `${hash ?? ''}\n${password}`, () => this.passwords.verify(attempt, password, hash));
  }

  open(userId: string, field: PersonalField, sealed: Sealed): string {
    return this.personalData.open(userId, field, sealed);
  }

  sealPersonal(userId: string, field: PersonalField, value: string): Sealed {
    return once(this.sealed, `${userId}\n${field}\n${value}`, async () => {
      const key = await (this.call.dryRun ? this.personalData.existingKey(userId) : this.personalData.key(userId));
      return key?.seal(field, value) ?? NOT_STORED;
    });
  }
}

/** Work that is under way is remembered too: a command may be decided again before its value is ready. */
function once<T>(results: Map<string, T | Pending>, name: string, compute: () => Promise<T>): T {
  const result = results.get(name) ?? new Pending(compute().then((value) => results.set(name, value)));
  results.set(name, result);
  if (result instanceof Pending) throw result;
  return result;
}
