import * as credentials from './credentials.js';
import * as members from './members.js';
import * as organizations from './organizations.js';
import * as users from './users.js';
import * as zones from './zones.js';

/**
 * Every export of these files is a kind of command. With `scene` as `{world, actor, credential}`, it has:
 *
 * - `weight`: how often it is drawn
 * - `choose(pick, scene)`: a random input
 * - `request(input)`: `[method, path, body]`
 * - `*refusals(scene, input)`: each rule that stands against it
 * - `apply(scene, input, reply)`: what it does to the world. The reply gives only ids and tokens
 * - optionally `anonymous`, `withTemporaryPassword`, and `alwaysRecords` if it records an event even when the world
 *   stays the same
 */
export const COMMANDS = { ...users, ...organizations, ...members, ...zones, ...credentials };
