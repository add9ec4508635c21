import type { DirectoryEvent } from './events.js';
import { Refusal } from './refusal.js';
import type { Directory } from './state/directory.js';
import type { Channel, Sealed, ServiceKey, User, Versioned } from './state/rows.js';

export interface Credential {
  readonly id: string;
  readonly kind: 'session' | 'api-key';
  readonly channel: Channel;
}

/** A user who is making a request. */
export interface Actor {
  readonly user: User;
  readonly credential: Credential;
  readonly now: number;
  /** From If-Match: the versions that the request's target may have. */
  readonly expectedVersions?: readonly number[] | 'any';
}

export interface Service {
  readonly user?: undefined;
  readonly key: ServiceKey;
  readonly now: number;
}

export type Caller = Actor | Service;

export type PersonalField = 'fullName' | 'email' | 'sourceAddress' | 'configurationName' | 'configurationContent';

/**
 * What a pure rule cannot make itself. A call may interrupt the rule by throwing; the rule then runs again once the
 * value is ready. So a rule asks last, after its checks: nothing is hashed or stored for a caller who may not.
 */
export interface Supplies {
  newId(): string;
  /** Makes the token of this session or key for the reply, and returns its hash. */
  issueToken(credentialId: string): Sealed;
  /** Refuses a password that is too weak, naming `field`. */
  hashPassword(field: string, password: string, username: string): Sealed;
  /** Takes as long without a hash as with one. */
  verifyPassword(username: string, password: string, hash: Sealed | undefined): boolean;
  /** Equal values of one user's field give equal results, so rules can tell that nothing changed. */
  sealPersonal(userId: string, field: PersonalField, value: string): Sealed;
  open(userId: string, field: PersonalField, sealed: Sealed): string;
}

/** Decides a command: returns the events that follow from it, or throws a `Refusal`. */
export type Rule<Command> = (
  directory: Directory,
  actor: Actor,
  command: Command,
  supplies: Supplies,
) => DirectoryEvent[];

export function requireVersion({ expectedVersions }: Actor, target: Versioned | undefined): void {
  if (expectedVersions === undefined) return;
  if (target && (expectedVersions === 'any' || expectedVersions.includes(target.version))) return;
  throw new Refusal('version-mismatch', 'This has changed since you read it. Read it again and send its new ETag.');
}
