import { membershipsOf } from '../lookup.js';
import type { BuiltInOperation } from '../operations/operations.js';
import { forbidden, Refusal } from '../refusal.js';
import type { Caller, Credential } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Grant, Scope, Session } from '../state/rows.js';
import { isLive } from '../time.js';
import { ANYWHERE, holds, type Subject } from './decide-access.js';
import { PERMISSIONS } from './permissions.js';
import { ROLES } from './roles.js';

/** What a route declares about who may call it. */
export interface RouteAccess extends BuiltInOperation {
  /** Needs no credential. */
  readonly public?: true;
  /** Service keys with this scope may call it. */
  readonly scope?: Scope;
  /** Open to someone whose password is temporary. */
  readonly beforePasswordChange?: true;
}

export function unauthenticated(): Refusal {
  return new Refusal('unauthenticated', 'Sign in, and send the token or a key as "Authorization: Bearer <token>".');
}

export function mayUseConsole(directory: Directory, { user, now }: Subject): boolean {
  const opensConsole = (grant: Grant): boolean =>
    isLive(grant, now) && grant.roleId !== ROLES.SysAdmin.id && grant.roleId !== ROLES.PortalUser.id;
  return user.superuser || membershipsOf(directory, user).some(({ grants }) => grants.some(opensConsole));
}

export function consoleNotAllowed(): Refusal {
  return new Refusal(
    'console-not-allowed',
    'The console needs Viewer, Manager or a custom role. Use the CLI or the API.',
  );
}

/** Who holds this credential now. The token itself has been matched with `credentialId` already. */
export function authenticate(directory: Directory, credentialId: string, now: number): Caller {
  const key = directory.get('serviceKeys', credentialId);
  if (key && isLive(key, now)) return { key, now };

  const session: Session | undefined = directory.get('sessions', credentialId);
  const held = session ?? directory.get('apiKeys', credentialId);
  const user = held && isLive(held, now) ? directory.get('users', held.userId) : undefined;
  if (!user?.enabled) throw unauthenticated();
  const credential: Credential = session
    ? { id: credentialId, kind: 'session', channel: session.channel }
    : { id: credentialId, kind: 'api-key', channel: 'api' };
  return { user, credential, now };
}

/** The permission opens the route. The rules behind it then limit which objects the caller reaches. */
export function admit(directory: Directory, caller: Caller, route: RouteAccess): void {
  if (directory.get('disabledOperations', route.operation)) {
    throw new Refusal('operation-disabled', `${route.operation} is set to NO_ACCESS. A superuser can set it back.`);
  }
  if (!caller.user) {
    if (route.scope === undefined) throw forbidden('A service key cannot do this. Sign in, or use an API key.');
    if (!caller.key.scopes.includes(route.scope)) throw forbidden(`This needs a key with the scope "${route.scope}".`);
    return;
  }
  if (!route.beforePasswordChange) {
    if (caller.user.password !== 'permanent') {
      throw new Refusal('password-change-required', 'Choose a new password first, with PUT /v1/me/password.');
    }
    if (caller.credential.channel === 'console' && !mayUseConsole(directory, caller)) throw consoleNotAllowed();
  }
  const permission = PERMISSIONS[route.permission];
  if (holds(directory, caller, permission, ANYWHERE)) return;
  throw forbidden(
    permission.reach === 'superusers'
      ? 'Only a superuser can do this.'
      : `This needs the ${permission.name} permission.`,
  );
}
