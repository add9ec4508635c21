import { NEW_YORK } from '../support/two-cities.js';
import { ANY_USER, ITS_VIEWERS, ITS_ZONE_MANAGERS, SCOUTS, SCOUTS_AND_ZONE_MANAGERS } from './audiences.js';

// The rows of the route table for collectors, remote systems and saved configurations.

const ZONE = '/v1/organizations/{org}/zones/{zone}';
const scout = ({ name }) => ({ name, kind: 'scout', address: '192.0.2.1' });
const LAYOUT = { content: 'a layout' };

async function newCollector({ admin, name }) {
  await admin.ok.post(`${NEW_YORK}/zones/Campus/collectors`, { name });
  return { name };
}

async function newRemoteSystem({ admin, name }) {
  await admin.ok.post('/v1/remote-systems', scout({ name }));
  return { name };
}

/** Callers who are no user are refused here too, and go on without one. */
async function newConfiguration({ api, name }) {
  await api.put(`/v1/me/configurations/${name}`, LAYOUT);
  return { name };
}

const OF_THEIR_OWN = { own: true, arrange: newConfiguration };

export const SETTING_ROUTES = [
  { route: `POST ${ZONE}/collectors`, ...ITS_ZONE_MANAGERS, status: 201, body: ({ name }) => ({ name }) },
  { route: `GET ${ZONE}/collectors`, ...ITS_VIEWERS },
  { route: `GET ${ZONE}/collectors/{name}`, ...ITS_VIEWERS, arrange: newCollector },
  {
    route: `PATCH ${ZONE}/collectors/{name}`,
    ...ITS_ZONE_MANAGERS,
    arrange: newCollector,
    body: () => ({ enabled: false }),
  },
  { route: `DELETE ${ZONE}/collectors/{name}`, ...ITS_ZONE_MANAGERS, arrange: newCollector },

  { route: 'POST /v1/remote-systems', ...SCOUTS, status: 201, body: scout },
  { route: 'GET /v1/remote-systems', ...ANY_USER },
  { route: 'GET /v1/remote-systems/{name}', ...SCOUTS_AND_ZONE_MANAGERS, arrange: newRemoteSystem },
  { route: 'PATCH /v1/remote-systems/{name}', ...SCOUTS, arrange: newRemoteSystem, body: () => ({ kind: 'portal' }) },
  { route: 'DELETE /v1/remote-systems/{name}', ...SCOUTS, arrange: newRemoteSystem },

  { route: 'PUT /v1/me/configurations/{name}', ...ANY_USER, arrange: ({ name }) => ({ name }), body: () => LAYOUT },
  { route: 'GET /v1/me/configurations', ...ANY_USER },
  { route: 'GET /v1/me/configurations/{name}', ...ANY_USER, ...OF_THEIR_OWN },
  { route: 'DELETE /v1/me/configurations/{name}', ...ANY_USER, ...OF_THEIR_OWN },
  { route: `PUT ${ZONE}/configurations/{name}`, ...ITS_VIEWERS, ...OF_THEIR_OWN },
  { route: `GET ${ZONE}/configurations`, ...ITS_VIEWERS },
  { route: `DELETE ${ZONE}/configurations/{name}`, ...ITS_VIEWERS, ...OF_THEIR_OWN },
];
