import {
  apiKey,
  as,
  attempt,
  aUser,
  disabled,
  enabled,
  given,
  NOW,
  password,
  session,
  superuser,
  supplies,
  twoCities,
  user,
} from '../../../../test/support/given.js';
import { authenticate } from '../access/admission.js';
import { createApiKey, revokeApiKey } from './keys.js';
import { changeOwnPassword, setPassword } from './passwords.js';
import { signIn } from './sessions.js';

const signedIn = [...twoCities, ...session('ann', 'current'), ...session('ann', 'other'), ...apiKey('ann', 'key')];

const working = (state, now = NOW) =>
  ['current', 'other', 'key'].filter((id) => !attempt(() => authenticate(state, id, now)).refused);

describe("a user's sign-ins and keys", () => {
  it('all end when someone else sets the password', () => {
    expect(working(given(signedIn, password('ann')).state)).toEqual([]);
  });

  it('outlive their own change of password, except for the other sign-ins', () => {
    const state = given(signedIn)
      .when(as('ann'), changeOwnPassword, { currentPassword: 'secret', newPassword: 'new' })
      .thenRecorded({
        type: 'PasswordChanged',
        ...aUser('ann'),
        passwordHash: 'hash of new',
        keptSessionId: 'current',
      });
    expect(working(state)).toEqual(['current', 'key']);
  });

  it('stop while the user is disabled, and only the keys come back', () => {
    expect(working(given(signedIn, disabled('ann')).state)).toEqual([]);
    expect(working(given(signedIn, disabled('ann'), enabled('ann')).state)).toEqual(['key']);
  });

  it('end at the very millisecond of their expiry', () => {
    const { state } = given(signedIn);
    expect([working(state, NOW + 999), working(state, NOW + 1000)]).toEqual([['current', 'other', 'key'], ['key']]);
  });
});

describe('a password', () => {
  it("needs the current one if it is one's own, even for a superuser", () => {
    const cities = given(twoCities);
    cities.when(as('admin'), setPassword, { user: 'admin', password: 'new' }).thenRefused('forbidden');
    cities
      .when(as('admin'), changeOwnPassword, { currentPassword: 'wrong', newPassword: 'new' })
      .thenRefused('invalid-credentials');
  });

  it('is not changed to itself, which would make a temporary one permanent', () => {
    given(twoCities, password('ann', 'temporary'))
      .when(as('ann'), changeOwnPassword, { currentPassword: 'secret', newPassword: 'secret' })
      .thenRefused('invalid-request');
  });

  it.each(['api', 'console', 'key'])('of another superuser is not set through %s', (via) => {
    given(twoCities, superuser('standby'))
      .when(as('admin', { via }), setPassword, { user: 'standby', password: 'new' })
      .thenRefused('cli-only');
  });
});

describe('an API key', () => {
  it('is not created for someone else, even by a superuser', () => {
    given(twoCities).when(as('admin'), createApiKey, { user: 'ann', name: 'ci' }).thenRefused('forbidden');
  });

  it('creates no key', () => {
    given(twoCities)
      .when(as('ann', { via: 'key' }), createApiKey, { user: 'ann', name: 'ci' })
      .thenRefused('forbidden');
  });

  it("is not revoked under another user's name", () => {
    given(signedIn).when(as('bob'), revokeApiKey, { user: 'bob', id: 'key' }).thenRefused('not-found');
  });
});

describe('signing in', () => {
  const { state } = given(twoCities, disabled('bob'), user('sys', 'London', 'SysAdmin', 'PortalUser'));

  it.each([
    ['a wrong password', 'ann', 'wrong', 'invalid-credentials'],
    ['an unknown user', 'nobody', 'secret', 'invalid-credentials'],
    ['a disabled user', 'bob', 'secret', 'invalid-credentials'],
    ['a user without a password', 'manager', '', 'invalid-credentials'],
    ['an id in place of a name', 'id:ann-id', 'secret', 'invalid-credentials'],
    ['a wrong password before it tells who may use the console', 'sys', 'wrong', 'invalid-credentials'],
    ['the console to a SysAdmin and PortalUser', 'sys', 'secret', 'console-not-allowed'],
  ])('refuses %s', (_, username, password, refused) => {
    const request = { username, password, channel: 'console', sourceAddress: '192.0.2.1', lifetimeMs: 1000 };
    expect(attempt(() => signIn(state, NOW, request, supplies))).toEqual({ refused });
  });
});
