import { aboutUser } from '../about.js';
import { findVisibleUser, requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent, EventData } from '../events.js';
import { idIn, type Reference } from '../names.js';
import { forbidden, invalid, notFound, Refusal } from '../refusal.js';
import type { Actor, Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import { type Scope, SCOPES, type User } from '../state/rows.js';
import { isLive, timeText } from '../time.js';
import { requireControlOver } from '../users/control.js';

const MAX_API_KEYS = 1000;

interface NewKey {
  name: string;
  expiresAt?: number | null;
}

function issue(
  actor: Actor,
  { name, expiresAt = null }: NewKey,
  supplies: Supplies,
): Omit<EventData['ServiceKeyCreated'], 'scopes'> {
  if (actor.credential.kind !== 'session') throw forbidden('A key cannot create a key. Sign in with a password.');
  if (!isLive({ expiresAt }, actor.now)) throw invalid('expiresAt', 'must be in the future');
  const keyId = supplies.newId();
  return { keyId, key: name, expiresAt: timeText(expiresAt), tokenHash: supplies.issueToken(keyId) };
}

/** A user whose keys the actor may list and revoke. */
export function findKeyOwner(directory: Directory, actor: Actor, reference: Reference): User {
  const user = findVisibleUser(directory, actor, reference);
  if (user.id !== actor.user.id) requireControlOver(directory, actor, user);
  return user;
}

export function createApiKey(
  directory: Directory,
  actor: Actor,
  command: NewKey & { user: Reference },
  supplies: Supplies,
): DirectoryEvent[] {
  const user = findVisibleUser(directory, actor, command.user);
  if (user.id !== actor.user.id) throw forbidden('Nobody creates an API key for someone else. Sign in as that user.');
  if (directory.where('apiKeys', 'user', user.id).length >= MAX_API_KEYS) {
    throw new Refusal('too-large', `A user has at most ${MAX_API_KEYS} API keys, expired ones included. Revoke some.`);
  }
  return [{ type: 'ApiKeyCreated', ...aboutUser(user), ...issue(actor, command, supplies) }];
}

export function revokeApiKey(
  directory: Directory,
  actor: Actor,
  command: { user: Reference; id: string },
): DirectoryEvent[] {
  const user = findKeyOwner(directory, actor, command.user);
  const key = directory.get('apiKeys', idIn(command.id) ?? command.id);
  if (key?.userId !== user.id) throw notFound('key', command.id);
  return [{ type: 'ApiKeyRevoked', ...aboutUser(user), keyId: key.id, key: key.name }];
}

export function createServiceKey(
  _directory: Directory,
  actor: Actor,
  command: NewKey & { scopes: readonly Scope[] },
  supplies: Supplies,
): DirectoryEvent[] {
  requireSuperuser(actor, 'issue a service key');
  const scopes = SCOPES.filter((scope) => command.scopes.includes(scope));
  return [{ type: 'ServiceKeyCreated', ...issue(actor, command, supplies), scopes }];
}

export function revokeServiceKey(directory: Directory, actor: Actor, { id }: { id: string }): DirectoryEvent[] {
  requireSuperuser(actor, 'revoke a service key');
  const key = directory.get('serviceKeys', idIn(id) ?? id);
  if (!key) throw notFound('service key', id);
  return [{ type: 'ServiceKeyRevoked', keyId: key.id, key: key.name }];
}
