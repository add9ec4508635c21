const named = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

const inSpare = (rest) => `/v1/organizations/spare${rest}`;

/** The kinds of change that chance seldom brings, on names that nothing else touches. */
export const RARE_CHANGES = [
  ['POST', '/v1/organizations', { name: 'draft' }],
  ['PATCH', '/v1/organizations/draft', { name: 'spare' }],
  ['POST', '/v1/roles', { name: 'spare', permissions: ['MANAGE_ZONES'] }],
  ['PATCH', '/v1/roles/spare', { permissions: ['VIEW_ZONE'] }],
  ['POST', '/v1/users', { username: 'draft' }],
  ['PATCH', '/v1/users/draft', { username: 'spare', enabled: false }],
  ['PATCH', '/v1/users/spare', { enabled: true }],
  ['PUT', '/v1/users/spare/superuser'],
  ['DELETE', '/v1/users/spare/superuser'],
  ['PUT', '/v1/organizations/Organization1/members/spare/roles/Viewer'],
  ['DELETE', '/v1/organizations/Organization1/members/spare'],
  ['PUT', inSpare('/members/spare/roles/spare')],
  ['POST', inSpare('/zones'), { name: 'draft' }],
  ['PATCH', inSpare('/zones/draft'), { name: 'moved', organization: 'Organization1' }],
  ['POST', inSpare('/zones'), { name: 'gone' }],
  ['DELETE', inSpare('/zones/gone')],
  ['DELETE', inSpare('')],
  ['DELETE', '/v1/roles/spare'],
  ['DELETE', '/v1/users/manager'],
];

/** Requests without end, over so few names that most find their target, and deleted names are used again. */
export function* changesOfAccess({ pick, between }) {
  const user = () => pick(named('u', 12));
  const organization = () => pick(named('o', 4));
  const zone = () => pick(named('z', 3));
  const custom = () => pick(named('r', 3));
  const permissions = () => pick([['VIEW_ZONE'], ['MANAGE_ZONES'], ['MANAGE_ZONES', 'VIEW_ZONE']]);
  const role = () => pick(['Viewer', 'Manager', 'PortalUser', 'SysAdmin', custom(), custom(), custom()]);
  const inOrganization = (rest = '') => `/v1/organizations/${organization()}${rest}`;
  const grant = () => inOrganization(`/members/${user()}/roles/${role()}`);
  const soon = () => new Date(Date.now() + between(200, 1000));

  const weighted = [
    [4, () => ['POST', '/v1/users', { username: user() }]],
    [1, () => ['PATCH', `/v1/users/${user()}`, { username: user() }]],
    [3, () => ['PATCH', `/v1/users/${user()}`, { enabled: between(0, 3) > 0 }]],
    [1, () => ['DELETE', `/v1/users/${user()}`]],
    [3, () => [pick(['PUT', 'DELETE', 'DELETE', 'DELETE']), `/v1/users/${user()}/superuser`]],
    [2, () => ['POST', '/v1/organizations', { name: organization() }]],
    [1, () => ['PATCH', inOrganization(), { name: organization() }]],
    [1, () => ['DELETE', inOrganization()]],
    [3, () => ['POST', inOrganization('/zones'), { name: zone() }]],
    [1, () => ['PATCH', inOrganization(`/zones/${zone()}`), { name: zone() }]],
    [2, () => ['PATCH', inOrganization(`/zones/${zone()}`), { organization: organization() }]],
    [1, () => ['DELETE', inOrganization(`/zones/${zone()}`)]],
    [1, () => ['POST', '/v1/roles', { name: custom(), permissions: permissions() }]],
    [1, () => ['PATCH', `/v1/roles/${custom()}`, { permissions: permissions() }]],
    [8, () => ['PUT', grant()]],
    [3, () => ['PUT', grant(), { expiresAt: pick([soon(), soon(), '2999-01-01T00:00:00Z']) }]],
    [4, () => ['DELETE', grant()]],
    [1, () => ['DELETE', inOrganization(`/members/${user()}`)]],
  ];
  const changes = weighted.flatMap(([weight, change]) => Array(weight).fill(change));
  for (;;) yield pick(changes)();
}
