import { rebuilt } from '../support/rebuilt.js';
import { PASSWORD } from '../support/stores.js';
import { NEW_YORK } from '../support/two-cities.js';
import {
  ANY_MANAGER,
  ANY_USER,
  ANY_VIEWER,
  EVERYONE,
  ITS_MANAGERS,
  ITS_MANAGERS_OF_A_MEMBER,
  ITS_MEMBERS,
  ITS_VIEWERS,
  ITS_ZONE_MANAGERS,
  LOOKUP,
  OUTSIDERS,
  SUPERUSERS,
  SYSTEM,
  USERS,
} from './audiences.js';
import { AUDIT_ROUTES } from './audit-routes.js';
import { AUTHZEN_ROUTES } from './authzen-routes.js';
import { DEFINITION_ROUTES } from './definition-routes.js';
import { FEED_ROUTES } from './feed-routes.js';
import { DELIVERY_ROUTES } from './delivery-routes.js';
import { SETTING_ROUTES } from './setting-routes.js';

// Who may call each route.

async function newUser({ admin, name }, role?) {
  await admin.ok.post('/v1/users', { username: name, grants: [{ organization: 'New York', role }] });
  return { user: name };
}

async function newZone({ admin, name }) {
  await admin.ok.post(`${NEW_YORK}/zones`, { name });
  return { zone: name };
}

async function newOrganization({ admin, name }) {
  await admin.ok.post('/v1/organizations', { name });
  return { org: name };
}

const question = (user) => ({ user, permission: 'VIEW_ZONE', zone: 'New York/Campus' });
const OTHER_PASSWORD = 'another long passphrase';

/** What fills a path's placeholders, unless a row's `arrange` gives something else. `resident` is a Viewer. */
export const DEFAULT_TARGET = { org: 'New York', zone: 'Campus', user: 'resident', role: 'Viewer' };

/**
 * A row is a route and the callers who are `allowed` (they get `status`, or 200) or from whom its target is `hidden`
 * (404). Anonymous callers otherwise get 401, and the rest 403. With `own`, the request is about the caller.
 *
 * `arrange`, `body` and `restore` are given `{service, admin, resident, api, username, name}`: `api` and `username`
 * are the caller's, and `name` is new each time. `restore` runs after a success and may give the caller a new `api`.
 */
export const ROUTES = [
  { route: 'GET /health/live', ...EVERYONE },
  { route: 'GET /health/ready', ...EVERYONE },
  { route: 'GET /openapi.json', ...EVERYONE, undocumented: true },
  { route: 'GET /docs', ...EVERYONE, undocumented: true },
  { route: 'GET /metrics', allowed: [...SYSTEM.allowed, 'metrics key'] },
  { route: 'GET /v1/system/rebuild', ...SYSTEM },
  { route: 'POST /v1/system/rebuild', ...SYSTEM, restore: ({ admin }) => rebuilt(admin).then(() => undefined) },

  { route: 'POST /v1/sessions', ...EVERYONE, status: 201, body: () => ({ username: 'resident', password: PASSWORD }) },
  { route: 'DELETE /v1/sessions/current', ...ANY_USER, restore: ({ service, username }) => service.signIn(username) },
  { route: 'GET /v1/me', ...ANY_USER },
  { route: 'GET /v1/me/rights', ...ANY_USER },
  { route: 'GET /v1/me/rights?organization={org}', ...ITS_MEMBERS },
  {
    route: 'PUT /v1/me/password',
    ...ANY_USER,
    body: () => ({ currentPassword: PASSWORD, newPassword: OTHER_PASSWORD }),
    async restore({ api }) {
      await api.ok.put('/v1/me/password', { currentPassword: OTHER_PASSWORD, newPassword: PASSWORD });
    },
  },

  { route: 'GET /v1/users', ...ANY_USER },
  {
    route: 'POST /v1/users',
    ...ITS_MANAGERS,
    status: 201,
    body: ({ name }) => ({ username: name, grants: [{ organization: 'New York', role: 'Viewer' }] }),
  },
  { route: 'GET /v1/users/{user}', ...ITS_MEMBERS },
  { route: 'PATCH /v1/users/{user}', ...ITS_MANAGERS, body: ({ name }) => ({ fullName: name }) },
  { route: 'DELETE /v1/users/{user}', ...ITS_MANAGERS, arrange: newUser },
  { route: 'PUT /v1/users/{user}/password', ...ITS_MANAGERS, arrange: newUser, body: () => ({ password: PASSWORD }) },
  { route: 'PUT /v1/users/{user}/superuser', ...SUPERUSERS, arrange: newUser },
  {
    route: 'DELETE /v1/users/{user}/superuser',
    ...SUPERUSERS,
    async arrange(context) {
      const target = await newUser(context);
      await context.admin.ok.put(`/v1/users/${target.user}/superuser`);
      return target;
    },
  },

  { route: 'GET /v1/users/{user}/keys', own: true, ...ANY_USER },
  { route: 'GET /v1/users/{user}/keys', ...ITS_MANAGERS_OF_A_MEMBER },
  {
    route: 'POST /v1/users/{user}/keys',
    own: true,
    ...ANY_USER,
    status: 201,
    body: ({ name }) => ({ name }),
  },
  {
    route: 'POST /v1/users/{user}/keys',
    allowed: [],
    hidden: OUTSIDERS,
    body: ({ name }) => ({ name }),
  },
  {
    route: 'DELETE /v1/users/{user}/keys/{id}',
    ...ITS_MANAGERS_OF_A_MEMBER,
    arrange: ({ resident, name }) => resident.ok.post('/v1/users/resident/keys', { name }),
  },
  { route: 'GET /v1/service-keys', ...SUPERUSERS },
  { route: 'POST /v1/service-keys', ...SUPERUSERS, status: 201, body: ({ name }) => ({ name, scopes: ['check'] }) },
  {
    route: 'DELETE /v1/service-keys/{id}',
    ...SUPERUSERS,
    arrange: ({ admin, name }) => admin.ok.post('/v1/service-keys', { name, scopes: ['check'] }),
  },

  { route: 'GET /v1/organizations', ...ANY_USER },
  { route: 'POST /v1/organizations', ...SUPERUSERS, status: 201, body: ({ name }) => ({ name }) },
  { route: 'GET /v1/organizations/{org}', ...ITS_MEMBERS },
  {
    route: 'PATCH /v1/organizations/{org}',
    ...SUPERUSERS,
    body: ({ name }) => ({ name }),
    async restore({ admin, name }) {
      await admin.ok.patch(`/v1/organizations/${name}`, { name: 'New York' });
    },
  },
  { route: 'DELETE /v1/organizations/{org}', ...SUPERUSERS, arrange: newOrganization },

  { route: 'GET /v1/organizations/{org}/members', ...ITS_MEMBERS },
  { route: 'GET /v1/organizations/{org}/members/{user}', ...ITS_MEMBERS },
  {
    route: 'PUT /v1/organizations/{org}/members/{user}',
    ...ITS_MANAGERS,
    async arrange({ admin, name }) {
      await admin.ok.post('/v1/users', { username: name });
      return { user: name };
    },
  },
  { route: 'DELETE /v1/organizations/{org}/members/{user}', ...ITS_MANAGERS, arrange: newUser },
  { route: 'PUT /v1/organizations/{org}/members/{user}/roles/{role}', ...ITS_MANAGERS, arrange: newUser },
  {
    route: 'PUT /v1/organizations/{org}/members/{user}/roles/{role}',
    ...ITS_MANAGERS,
    arrange: newUser,
    body: () => ({ expiresAt: '2999-01-01T00:00:00Z' }),
  },
  {
    route: 'DELETE /v1/organizations/{org}/members/{user}/roles/{role}',
    ...ITS_MANAGERS,
    arrange: (context) => newUser(context, 'Viewer'),
  },
  { route: 'POST /v1/import/users', ...ANY_MANAGER, body: ({ username }) => `username\n${username}\n` },
  { route: 'POST /v1/import/configuration', ...SYSTEM, body: () => 'formatVersion: 1\n' },
  { route: 'GET /v1/export/users', ...ANY_MANAGER },
  { route: 'GET /v1/export/configuration', ...SYSTEM },

  { route: 'GET /v1/zones', ...ANY_VIEWER },
  { route: 'GET /v1/organizations/{org}/zones', ...ITS_VIEWERS },
  { route: 'POST /v1/organizations/{org}/zones', ...ITS_ZONE_MANAGERS, status: 201, body: ({ name }) => ({ name }) },
  { route: 'GET /v1/organizations/{org}/zones/{zone}', ...ITS_VIEWERS },
  {
    route: 'PATCH /v1/organizations/{org}/zones/{zone}',
    ...ITS_ZONE_MANAGERS,
    body: ({ name }) => ({ description: name }),
  },
  { route: 'DELETE /v1/organizations/{org}/zones/{zone}', ...ITS_ZONE_MANAGERS, arrange: newZone },

  {
    route: 'POST /v1/check',
    own: true,
    allowed: [...USERS, 'check key'],
    body: ({ username }) => question(username),
  },
  { route: 'POST /v1/check', ...LOOKUP, body: () => question('resident') },
  {
    route: 'POST /v1/check',
    ...LOOKUP,
    body: () => ({ user: 'resident', operation: 'zonewarden.getZone', zone: 'New York/Campus' }),
  },
  {
    route: 'POST /v1/check/batch',
    own: true,
    allowed: [...USERS, 'check key'],
    body: ({ username }) => ({ checks: [question(username)] }),
  },
  { route: 'POST /v1/check/batch', ...LOOKUP, body: () => ({ checks: [question('resident')] }) },
  {
    route: 'GET /v1/users/{user}/zones?permission=VIEW_ZONE',
    own: true,
    allowed: [...USERS, 'check key'],
  },
  { route: 'GET /v1/users/{user}/zones?permission=VIEW_ZONE', ...LOOKUP, hidden: OUTSIDERS },
  {
    route: 'GET /v1/organizations/{org}/zones/{zone}/users?permission=VIEW_ZONE',
    ...LOOKUP,
    hidden: ['Manager outside'],
  },

  ...FEED_ROUTES,
  ...SETTING_ROUTES,
  ...DEFINITION_ROUTES,
  ...AUDIT_ROUTES,
  ...DELIVERY_ROUTES,
  ...AUTHZEN_ROUTES,
];
