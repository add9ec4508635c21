import { REASON_CODES } from '#domain';
import { linksOf } from './links.js';

const asked = { user: 'ada', action: 'VIEW_ZONE', organization: 'London', zone: 'Docklands' };
const ALLOWING = ['role', 'superuser', 'everyone'];
const drawn = (code) =>
  linksOf({ allowed: ALLOWING.includes(code), reason: { code, organization: 'London' } }, asked).map(
    ({ state }) => state,
  );

it.each(REASON_CODES)('draws %s whole, or with one broken link', (code) => {
  if (ALLOWING.includes(code)) expect(drawn(code)).toEqual(['holds', 'holds', 'holds', 'holds']);
  else expect(drawn(code).filter((state) => state === 'broken')).toHaveLength(1);
});

it.each([
  ['user-disabled', ['broken', 'untold', 'untold', 'untold']],
  ['no-role', ['holds', 'broken', 'holds', 'holds']],
  ['not-a-member', ['holds', 'untold', 'broken', 'untold']],
  ['unknown-zone', ['untold', 'untold', 'untold', 'broken']],
])('claims no more of %s than it tells', (code, states) => {
  expect(drawn(code)).toEqual(states);
});

it('claims no membership for the lack of an installation-wide permission', () => {
  const links = linksOf({ allowed: false, reason: { code: 'no-role' } }, { ...asked, action: 'MANAGE_SYSTEM' });
  expect(links.map(({ state }) => state)).toEqual(['holds', 'broken', 'untold', 'untold']);
});

it('says where an installation-wide permission comes from', () => {
  const reason = { code: 'role', role: 'SysAdmin', organization: 'Paris' };
  const [, role] = linksOf({ allowed: true, reason }, { ...asked, action: 'MANAGE_SYSTEM' });
  expect(role).toEqual({
    kind: 'Role',
    name: 'SysAdmin',
    state: 'holds',
    remark: 'Gives MANAGE_SYSTEM, held in Paris.',
  });
});
