import { ANY_USER, CUSTOM_PERMISSION, SUPERUSERS } from './audiences.js';

// The rows of the route table for roles, permissions and operations.

const role = ({ name }) => ({ name, permissions: [CUSTOM_PERMISSION] });

async function newRole({ admin, name }) {
  await admin.ok.post('/v1/roles', role({ name }));
  return { role: name };
}

async function newPermission({ admin, name }) {
  await admin.ok.post('/v1/permissions', { name });
  return { name };
}

async function newOperation({ admin, name }) {
  await admin.ok.put(`/v1/operations/${name}`);
  return { name };
}

export const DEFINITION_ROUTES = [
  { route: 'GET /v1/roles', ...ANY_USER },
  { route: 'POST /v1/roles', ...SUPERUSERS, status: 201, body: role },
  { route: 'GET /v1/roles/{role}', ...ANY_USER },
  { route: 'PATCH /v1/roles/{role}', ...SUPERUSERS, arrange: newRole, body: () => ({ permissions: ['VIEW_ZONE'] }) },
  { route: 'DELETE /v1/roles/{role}', ...SUPERUSERS, arrange: newRole },

  { route: 'GET /v1/permissions', ...ANY_USER },
  { route: 'POST /v1/permissions', ...SUPERUSERS, status: 201, body: ({ name }) => ({ name }) },
  { route: 'DELETE /v1/permissions/{name}', ...SUPERUSERS, arrange: newPermission },

  {
    route: 'PUT /v1/operations/{name}',
    ...SUPERUSERS,
    arrange: ({ name }) => ({ name }),
    body: () => ({ permission: CUSTOM_PERMISSION }),
  },
  { route: 'GET /v1/operations', ...ANY_USER },
  { route: 'GET /v1/operations/{name}', ...ANY_USER, arrange: newOperation },
  { route: 'DELETE /v1/operations/{name}', ...SUPERUSERS, arrange: newOperation },
];
