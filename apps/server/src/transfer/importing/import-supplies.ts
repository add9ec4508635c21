import { setImmediate } from 'node:timers/promises';
import { Pending, type PersonalField, type Sealed, StoreUnusable, type Supplies } from '#domain';
import type { PersonalData, UserKey } from '#event-log';
import { newId } from '../../directory/ids.js';

const UNSEALED = 'unsealed:';
const KEYS_AT_ONCE = 16;

abstract class WithoutSecrets {
  issueToken(): never {
    throw new Error('An import issues no tokens.');
  }

  hashPassword(): never {
    throw new Error('An import sets no passwords.');
  }

  verifyPassword(): never {
    throw new Error('An import checks no passwords.');
  }
}

/** For checking a file. It makes no keys, and what it "seals" never leaves the copy of the state. */
export class RehearsalSupplies extends WithoutSecrets implements Supplies {
  readonly newId = newId;

  constructor(private readonly personalData: PersonalData) {
    super();
  }

  sealPersonal(_userId: string, _field: PersonalField, value: string): Sealed {
    return UNSEALED + value;
  }

  open(userId: string, field: PersonalField, sealed: Sealed): string {
    return sealed.startsWith(UNSEALED) ? sealed.slice(UNSEALED.length) : this.personalData.open(userId, field, sealed);
  }
}

/** For one batch. It notes the keys that it lacks and goes on, so that the batch waits once and not once a user. */
export class BatchSupplies extends WithoutSecrets implements Supplies {
  private readonly ids: string[] = [];
  private idsTaken = 0;
  private readonly keys = new Map<string, UserKey>();
  private readonly lacking = new Map<string, 'existingKey' | 'key'>();
  private fetching: Pending | undefined;

  constructor(private readonly personalData: PersonalData) {
    super();
  }

  /** Throws `Pending`, whatever came of `decide`, if that lacked a key. Each attempt gets the same ids. */
  attempt<T>(decide: () => T): T {
    if (this.fetching) throw this.fetching;
    this.idsTaken = 0;
    try {
      const decided = decide();
      if (this.lacking.size === 0) return decided;
    } catch (error) {
      if (this.lacking.size === 0) throw error;
    }
    this.fetching = new Pending(this.fetchKeys());
    throw this.fetching;
  }

  newId(): string {
    return (this.ids[this.idsTaken++] ??= newId());
  }

  sealPersonal(userId: string, field: PersonalField, value: string): Sealed {
    return this.keyOf(userId, 'key')?.seal(field, value) ?? UNSEALED;
  }

  open(userId: string, field: PersonalField, sealed: Sealed): string {
    return this.keyOf(userId, 'existingKey')?.open(field, sealed) ?? '';
  }

  private keyOf(userId: string, how: 'existingKey' | 'key'): UserKey | undefined {
    const key = this.keys.get(userId);
    if (!key && !this.lacking.has(userId)) this.lacking.set(userId, how);
    return key;
  }

  private async fetchKeys(): Promise<void> {
    const wanted = [...this.lacking];
    while (wanted.length > 0) {
      await setImmediate();
      const fetches = wanted.splice(0, KEYS_AT_ONCE).map(async ([userId, how]) => {
        const key = await this.personalData[how](userId);
        if (!key) throw new StoreUnusable(`The key of user ${userId} is missing. Restore it.`);
        this.keys.set(userId, key);
      });
      await Promise.all(fetches);
    }
    this.lacking.clear();
    this.fetching = undefined;
  }
}
