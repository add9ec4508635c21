import { ITS_MANAGERS, SUPERUSERS, SYSTEM } from './audiences.js';

// The rows of the route table for webhooks and CEF. `localhost` passes at creation, and is never connected to.

const WEBHOOK = { url: 'http://localhost/hook', enabled: false };
const DESTINATION = { url: 'tcp://localhost', enabled: false };
const ANY_MANAGER = { allowed: [...ITS_MANAGERS.allowed, ...ITS_MANAGERS.hidden] };

const created =
  (path, body) =>
  async ({ admin }) => ({ id: (await admin.ok.post(path, body)).id });

const OF_NEW_YORK = { ...ITS_MANAGERS, arrange: created('/v1/webhooks', { ...WEBHOOK, organization: 'New York' }) };
const OF_A_DESTINATION = { ...SYSTEM, arrange: created('/v1/cef-destinations', DESTINATION) };

/** There is room for only so many. */
async function deleteDestinations({ admin }) {
  for (const { id } of await admin.all('/v1/cef-destinations')) await admin.ok.delete(`/v1/cef-destinations/${id}`);
}

export const DELIVERY_ROUTES = [
  { route: 'POST /v1/webhooks', ...ITS_MANAGERS, status: 201, body: () => ({ ...WEBHOOK, organization: 'New York' }) },
  { route: 'POST /v1/webhooks', ...SUPERUSERS, status: 201, body: () => WEBHOOK },
  { route: 'GET /v1/webhooks', ...ANY_MANAGER },
  { route: 'GET /v1/webhooks/{id}', ...OF_NEW_YORK },
  {
    route: 'GET /v1/webhooks/{id}',
    ...SUPERUSERS,
    hidden: ANY_MANAGER.allowed,
    arrange: created('/v1/webhooks', WEBHOOK),
  },
  { route: 'PATCH /v1/webhooks/{id}', ...OF_NEW_YORK, body: () => ({ types: ['zonewarden.role.*'] }) },
  { route: 'DELETE /v1/webhooks/{id}', ...OF_NEW_YORK },
  { route: 'POST /v1/webhooks/{id}/rotation', ...OF_NEW_YORK },
  { route: 'POST /v1/webhooks/{id}/replay', ...OF_NEW_YORK, body: () => ({ after: 0 }) },
  { route: 'POST /v1/webhooks/{id}/test', ...OF_NEW_YORK },

  { route: 'POST /v1/cef-destinations', ...SYSTEM, status: 201, body: () => DESTINATION },
  { route: 'GET /v1/cef-destinations', ...SYSTEM },
  ...[
    { route: 'GET /v1/cef-destinations/{id}' },
    { route: 'PATCH /v1/cef-destinations/{id}', body: () => ({ url: 'udp://localhost' }) },
    { route: 'DELETE /v1/cef-destinations/{id}' },
    { route: 'POST /v1/cef-destinations/{id}/replay', body: () => ({ after: 0 }) },
    { route: 'POST /v1/cef-destinations/{id}/test' },
  ].map((row) => ({ ...row, ...OF_A_DESTINATION, restore: deleteDestinations })),
];
