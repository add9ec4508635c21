import { ANY_USER, ITS_MANAGERS, LOOKUP, SUPERUSERS } from './audiences.js';

// The rows of the route table for the audit trail, the past and erasure.

async function deletedUser({ admin, name }) {
  const { id } = await admin.ok.post('/v1/users', { username: name });
  await admin.ok.delete(`/v1/users/${name}`);
  return { user: `id:${id}` };
}

const head = async ({ admin }) => ({ revision: (await admin.ok.get('/v1/me')).revision });

export const AUDIT_ROUTES = [
  { route: 'GET /v1/audit', ...ANY_USER },
  { route: 'GET /v1/audit/export?type=UserCreated', ...ANY_USER },
  { route: 'GET /v1/audit/export?type=UserCreated&format=jsonl', ...ANY_USER },
  {
    route: 'GET /v1/audit/diff?from=0&to={revision}&limit=5',
    allowed: ['Manager inside', 'Manager outside', 'superuser'],
    arrange: head,
  },
  { route: 'GET /v1/audit/replay?to=10', ...SUPERUSERS },
  { route: 'GET /v1/organizations/{org}/review', ...ITS_MANAGERS },
  {
    route: 'GET /v1/organizations/{org}/zones/{zone}/users?asOf={revision}',
    ...LOOKUP,
    hidden: ['Manager outside'],
    arrange: head,
  },
  { route: 'POST /v1/users/{user}/erasure', ...SUPERUSERS, arrange: deletedUser },
];
