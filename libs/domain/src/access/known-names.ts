import { usernameKey } from '../names.js';
import type { Change } from '../state/directory-state.js';
import type { Membership, Organization, User, Zone } from '../state/rows.js';

/** All that a decision needs to know of a user. */
export interface Holder {
  readonly user: User;
  readonly memberships: readonly Membership[];
}

/** The place that a question names, as far as it exists. */
export interface Whereabouts {
  readonly asked: 'zone' | 'organization' | 'installation';
  readonly organization?: Organization;
  readonly zone?: Zone;
}

/** Only these are remembered, so that a change can find all that it outdates. */
function spellingsOf(id: string, username: string): string[] {
  return [username, usernameKey(username), `id:${id}`];
}

/**
 * What the users and zones of earlier checks turned out to be, under the very text that named them. A check's time goes
 * to waiting for memory, and this halves it: one step for each name, in place of two lookups. It holds no answers.
 */
export class KnownNames {
  private readonly users = new Map<string, Holder>();
  private readonly zones = new Map<string, Whereabouts>();

  /** When there are `max` of a kind, they are all forgotten. */
  constructor(private readonly max: number) {}

  user(reference: string): Holder | undefined {
    return this.users.get(reference);
  }

  zone(address: string): Whereabouts | undefined {
    return this.zones.get(address);
  }

  learnUser(reference: string, holder: Holder): void {
    if (spellingsOf(holder.user.id, holder.user.username).includes(reference)) this.keep(this.users, reference, holder);
  }

  learnZone(address: string, place: Whereabouts): void {
    if (place.zone) this.keep(this.zones, address, place);
  }

  /** Call with every command's changes. Zones and organizations seldom change, so one change outdates all zones. */
  forget(changes: readonly Change[]): void {
    for (const change of changes) {
      if (isTo('users', change)) this.forgetUser(change.id, change.before?.username);
      else if (isTo('memberships', change)) {
        const member = change.before ?? change.after;
        if (member) this.forgetUser(member.userId, member.username);
      } else if (change.before && (change.table === 'zones' || change.table === 'organizations')) this.zones.clear();
    }
  }

  private forgetUser(id: string, username: string | undefined): void {
    if (username === undefined || this.users.size === 0) return;
    for (const spelling of spellingsOf(id, username)) this.users.delete(spelling);
  }

  private keep<T>(known: Map<string, T>, text: string, value: T): void {
    if (known.size >= this.max) known.clear();
    known.set(text, value);
  }
}

function isTo<T extends Change['table']>(table: T, change: Change): change is Change & Change<T> {
  return change.table === table;
}
