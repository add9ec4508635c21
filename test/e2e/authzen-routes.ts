import { EVERYONE, LOOKUP, OUTSIDERS, USERS } from './audiences.js';

const action = { name: 'VIEW_ZONE' };
const resource = { type: 'zone', id: 'New York/Campus' };
const about = (id) => ({ subject: { type: 'user', id }, action, resource });
const ANYONE_ASKING = { allowed: [...USERS, 'check key'] };
const OWN = { ...ANYONE_ASKING, own: true };

const actionsOf = (id) => ({ subject: { type: 'user', id }, resource });
const zonesOf = (id) => ({ ...about(id), resource: { type: 'zone' } });

export const AUTHZEN_ROUTES = [
  { route: 'GET /.well-known/authzen-configuration', ...EVERYONE },
  { route: 'POST /access/v1/evaluation', ...OWN, body: ({ username }) => about(username) },
  { route: 'POST /access/v1/evaluation', ...LOOKUP, body: () => about('resident') },
  // An item that the caller may not ask fails within a 200.
  { route: 'POST /access/v1/evaluations', ...ANYONE_ASKING, body: () => ({ evaluations: [about('resident')] }) },
  { route: 'POST /access/v1/evaluations', ...LOOKUP, body: () => about('resident') },
  { route: 'POST /access/v1/search/subject', ...LOOKUP, body: () => ({ subject: { type: 'user' }, action, resource }) },
  { route: 'POST /access/v1/search/resource', ...OWN, body: ({ username }) => zonesOf(username) },
  // Outsiders cannot see the resident, and find nothing, as for a user who does not exist.
  {
    route: 'POST /access/v1/search/resource',
    allowed: [...LOOKUP.allowed, ...OUTSIDERS],
    body: () => zonesOf('resident'),
  },
  { route: 'POST /access/v1/search/action', ...OWN, body: ({ username }) => actionsOf(username) },
  { route: 'POST /access/v1/search/action', ...LOOKUP, body: () => actionsOf('resident') },
];
