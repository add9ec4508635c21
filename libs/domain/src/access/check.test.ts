import { as, disabled, given, member, twoCities, user } from '../../../../test/support/given.js';
import { check as checkWith } from './check.js';

const check = (directory, caller, question) =>
  checkWith({ directory, present: directory, now: caller.now, caller, builtIns: new Map() }, question);

const cities = given(
  twoCities,
  user('sys', 'London', 'SysAdmin'),
  user('gone', 'London', 'Viewer'),
  disabled('gone'),
  member('ny', 'London', 'Viewer'),
);
const docks = { zone: 'london/DOCKS' };
const campus = { zone: 'New York/Campus' };
const yes = (code, more = {}) => ({ allowed: true, reason: { code, ...more } });
const no = (code, more = {}) => ({ allowed: false, reason: { code, ...more } });

describe('a check', () => {
  it.each([
    ['bob', 'VIEW_ZONE', docks, yes('role', { role: 'Viewer', organization: 'London' })],
    ['ny', 'MANAGE_ZONES', docks, no('no-role', { organization: 'London' })],
    ['ann', 'VIEW_ZONE', docks, no('not-a-member', { organization: 'London' })],
    ['sys', 'VIEW_ZONE', docks, no('no-role', { organization: 'London' })],
    ['sys', 'MANAGE_SCOUT', campus, yes('role', { role: 'SysAdmin', organization: 'London' })],
    ['ny', 'MANAGE_SYSTEM', {}, no('no-role')],
    ['ny', 'BYPASS_ACCESS', {}, no('superuser-only')],
    ['ny', 'NONE', {}, yes('everyone')],
    ['gone', 'NONE', {}, no('user-disabled')],
    ['nobody', 'NONE', {}, no('unknown-user')],
    ['admin', 'VIEW_ZONE', docks, yes('superuser')],
    ['admin', 'NO_ACCESS', {}, no('no-access')],
    ['admin', 'VIEW_ZONE', { zone: 'London/Campus' }, no('unknown-zone')],
    ['admin', 'VIEW_ZONE', { organization: 'Paris' }, no('unknown-organization')],
  ])('of %s for %s in %j says why', (user, permission, place, answer) => {
    cities.when(as('admin'), check, { user, permission, ...place }).thenAnswered(answer);
  });

  it.each([
    { permission: 'FLY', ...docks },
    { permission: 'VIEW_ZONE' },
    { permission: 'VIEW_ZONE', zone: 'Docks' },
    { permission: 'VIEW_ZONE', ...docks, organization: 'London' },
  ])('of %j is invalid', (question) => {
    cities.when(as('admin'), check, { user: 'bob', ...question }).thenRefused('invalid-request');
  });
});

describe('a limited caller', () => {
  it.each([docks, { zone: 'id:Docks-id' }, { zone: 'Paris/Docks' }])('cannot tell whether %j exists', (place) => {
    cities.when(as('ann'), check, { user: 'ann', permission: 'NONE', ...place }).thenAnswered(no('unknown-zone'));
  });

  it.each(['bob', 'nobody'])('who manages New York cannot tell whether %s exists', (user) => {
    cities.when(as('ny'), check, { user, permission: 'VIEW_ZONE', ...campus }).thenAnswered(no('unknown-user'));
  });

  it.each([
    ['ann', 'ny', 'VIEW_ZONE', campus],
    ['ann', 'nobody', 'VIEW_ZONE', campus],
    ['ny', 'bob', 'VIEW_ZONE', docks],
    ['ny', 'ann', 'MANAGE_SYSTEM', campus],
    ['ny', 'ann', 'NONE', {}],
  ])('such as %s may not ask whether %s holds %s in %j', (caller, user, permission, place) => {
    cities.when(as(caller), check, { user, permission, ...place }).thenRefused('forbidden');
  });
});
