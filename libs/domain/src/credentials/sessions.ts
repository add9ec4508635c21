import { aboutUser } from '../about.js';
import { consoleNotAllowed, mayUseConsole } from '../access/admission.js';
import type { DirectoryEvent } from '../events.js';
import { usernameKey } from '../names.js';
import { forbidden, Refusal } from '../refusal.js';
import type { Actor, Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Channel } from '../state/rows.js';
import { timeText } from '../time.js';

export interface SignInAttempt {
  username: string;
  password: string;
  channel: Channel;
  sourceAddress: string;
  lifetimeMs: number;
}

export function signIn(
  directory: Directory,
  now: number,
  { username, password, channel, sourceAddress, lifetimeMs }: SignInAttempt,
  supplies: Supplies,
): { actor: Actor; event: DirectoryEvent<'SignedIn'> } {
  const [user] = directory.where('users', 'name', usernameKey(username));
  const hash = user?.enabled ? directory.get('secrets', user.id)?.hash : undefined;
  if (!supplies.verifyPassword(username, password, hash) || !user) {
    throw new Refusal('invalid-credentials', 'The username or the password is wrong.');
  }
  if (channel === 'console' && !mayUseConsole(directory, { user, now })) throw consoleNotAllowed();

  const sessionId = supplies.newId();
  return {
    actor: { user, credential: { id: sessionId, kind: 'session', channel }, now },
    event: {
      type: 'SignedIn',
      ...aboutUser(user),
      sessionId,
      channel,
      expiresAt: timeText(now + lifetimeMs),
      sourceAddress: supplies.sealPersonal(user.id, 'sourceAddress', sourceAddress),
      tokenHash: supplies.issueToken(sessionId),
    },
  };
}

export function signOut(_directory: Directory, { user, credential }: Actor): DirectoryEvent[] {
  if (credential.kind !== 'session') throw forbidden('An API key is not a sign-in. To end it, revoke the key.');
  return [{ type: 'SignedOut', ...aboutUser(user), sessionId: credential.id }];
}
