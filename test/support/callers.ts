import { apiFor } from './api.js';
import { PASSWORD } from './stores.js';

/** Ways to call the server at `urlOf()`. */
export function callersOf(urlOf) {
  const anonymous = apiFor(urlOf);
  const as = (token) => apiFor(urlOf, token);
  async function signIn(username, { password = PASSWORD, channel = 'cli' } = {}) {
    return as((await anonymous.ok.post('/v1/sessions', { username, password, channel })).token);
  }
  /** Has `creator` make a user with a permanent password and `[organization, role?]` grants, and signs them in. */
  async function addUser(creator, username, ...pairs) {
    const grants = pairs.map(([organization, role]) => ({ organization, role }));
    await creator.ok.post('/v1/users', { username, password: PASSWORD, temporary: false, grants });
    return signIn(username);
  }
  return { anonymous, as, signIn, addUser };
}
