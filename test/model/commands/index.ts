import * as collectors from './collectors.js';
import * as configurations from './configurations.js';
import * as credentials from './credentials.js';
import * as members from './members.js';
import * as operations from './operations.js';
import * as organizations from './organizations.js';
import * as remoteSystems from './remote-systems.js';
import * as roles from './roles.js';
import * as users from './users.js';
import * as zones from './zones.js';

/**
 * Every export of these files is a kind of command. With `scene` as `{world, actor, credential}`, it has:
 *
 * - `weight`: how often it is drawn
 * - `choose(pick, scene)`: a random input
 * - `request(input)`: `[method, path, body, headers]`
 * - `*refusals(scene, input)`: each rule that stands against it
 * - `apply(scene, input, reply)`: what it does to the world. The reply gives only ids, tokens and versions
 * - optionally `anonymous`, `withTemporaryPassword`, `noPreview`, `route` if it calls the route of another kind, and
 *   `alwaysRecords` if it records an event even when the world stays the same
 */
export const COMMANDS = {
  ...users,
  ...organizations,
  ...members,
  ...zones,
  ...credentials,
  ...roles,
  ...operations,
  ...remoteSystems,
  ...collectors,
  ...configurations,
};
