import { mayUseConsole } from '../access/admission.js';
import type { EventType, Moment } from '../events.js';
import type { DirectoryState } from '../state/directory-state.js';
import { existing } from '../state/directory.js';
import type { Evolution } from '../state/evolution.js';
import type { Session } from '../state/rows.js';
import { isLive, timeOf } from '../time.js';

type Handled = Extract<EventType, `Password${string}` | `Signed${string}` | `${'Api' | 'Service'}Key${string}`>;

function end(state: DirectoryState, table: 'sessions' | 'apiKeys' | 'serviceKeys', id: string): void {
  state.remove(table, id);
  state.remove('secrets', id);
}

export function endSessions(state: DirectoryState, userId: string, which?: (session: Session) => boolean): void {
  const ending = state.where('sessions', 'user', userId).filter((session) => which?.(session) ?? true);
  for (const { id } of ending) end(state, 'sessions', id);
}

export function endBarredConsoles(state: DirectoryState, userId: string, { time }: Moment): void {
  if (state.where('sessions', 'user', userId).length === 0) return;
  if (mayUseConsole(state, { user: existing(state, 'users', userId), now: time })) return;
  endSessions(state, userId, ({ channel }) => channel === 'console');
}

export function endApiKeys(state: DirectoryState, userId: string): void {
  for (const { id } of [...state.where('apiKeys', 'user', userId)]) end(state, 'apiKeys', id);
}

export const credentialEvolution: Evolution<Handled> = {
  PasswordSet(state, { userId, passwordHash, kind }, { revision }) {
    state.update('users', userId, { password: kind, version: revision });
    state.put('secrets', { id: userId, hash: passwordHash });
    endSessions(state, userId);
    endApiKeys(state, userId);
  },
  PasswordChanged(state, { userId, passwordHash, keptSessionId }, { revision }) {
    state.update('users', userId, { password: 'permanent', version: revision });
    state.put('secrets', { id: userId, hash: passwordHash });
    endSessions(state, userId, ({ id }) => id !== keptSessionId);
  },
  SignedIn(state, { userId, sessionId, tokenHash, channel, expiresAt }, { time }) {
    // Sessions are in the order of their ids, and so of their age. This keeps expired ones from piling up.
    const sessions = state.where('sessions', 'user', userId);
    const live = sessions.findIndex((session) => isLive(session, time));
    for (const { id } of sessions.slice(0, live < 0 ? undefined : live)) end(state, 'sessions', id);
    state.put('sessions', { id: sessionId, userId, channel, expiresAt: Date.parse(expiresAt) });
    state.put('secrets', { id: sessionId, hash: tokenHash });
    state.put('lastSignIns', { id: userId, time });
  },
  SignedOut(state, { sessionId }) {
    end(state, 'sessions', sessionId);
  },
  ApiKeyCreated(state, { userId, keyId, key, tokenHash, expiresAt }, { time }) {
    state.put('apiKeys', { id: keyId, userId, name: key, createdAt: time, expiresAt: timeOf(expiresAt) });
    state.put('secrets', { id: keyId, hash: tokenHash });
  },
  ApiKeyRevoked(state, { keyId }) {
    end(state, 'apiKeys', keyId);
  },
  ServiceKeyCreated(state, { keyId, key, scopes, tokenHash, expiresAt }, { time }) {
    state.put('serviceKeys', { id: keyId, name: key, scopes, createdAt: time, expiresAt: timeOf(expiresAt) });
    state.put('secrets', { id: keyId, hash: tokenHash });
  },
  ServiceKeyRevoked(state, { keyId }) {
    end(state, 'serviceKeys', keyId);
  },
};
