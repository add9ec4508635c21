import { DirectoryState, evolve, install, NO_NETWORKS, Refusal } from '#domain';

// Given, when, then for the domain's rules. A fact is a list of events, and a thing's id is its first name plus `-id`.

export const NOW = Date.parse('2030-01-01T00:00:00Z');

export const aUser = (username) => ({ userId: `${username}-id`, username });
export const anOrganization = (organization) => ({ organizationId: `${organization}-id`, organization });
export const aMember = (username, organization) => ({ ...aUser(username), ...anOrganization(organization) });
export const aGrant = (username, organization, role) => ({ ...aMember(username, organization), roleId: role, role });
export const aZone = (organization, zone) => ({ ...anOrganization(organization), zoneId: `${zone}-id`, zone });

export const supplies = {
  newId: () => 'new-id',
  issueToken: (credentialId) => `token of ${credentialId}`,
  hashPassword: (field, password) => `hash of ${password}`,
  verifyPassword: (username, password, hash) => hash === `hash of ${password}`,
  sealPersonal: (userId, field, value) => `sealed ${value}`,
};

export const password = (username, kind = 'permanent') => [
  { type: 'PasswordSet', ...aUser(username), passwordHash: 'hash of secret', kind },
];

const firstIds = ['Organization1', 'Zone1', 'admin', 'installation', 'manager'];

/** A new installation whose admin has chosen a password. */
export const installed = [...install('hash of admin', { newId: () => `${firstIds.shift()}-id` }), ...password('admin')];

export const organization = (name) => [{ type: 'OrganizationCreated', ...anOrganization(name), isDefault: false }];

export const zone = (organization, name, networks = {}) => [
  {
    type: 'ZoneCreated',
    ...aZone(organization, name),
    isDefault: false,
    description: '',
    networks: { ...NO_NETWORKS, ...networks },
  },
];

export const member = (username, organization, ...roles) => [
  { type: 'MemberAdded', ...aMember(username, organization) },
  ...roles.map((role) => ({ type: 'RoleGranted', ...aGrant(username, organization, role), expiresAt: null })),
];

/** A user with the password `secret` and, if one is named, a home with these roles. */
export const user = (username, home?, ...roles) => [
  { type: 'UserCreated', ...aUser(username), homeId: home ? `${home}-id` : null },
  ...(home ? member(username, home, ...roles) : []),
  ...password(username),
];

export const flagged = (username) => [{ type: 'SuperuserGranted', ...aUser(username) }];
export const superuser = (username) => [...user(username), ...flagged(username)];
export const disabled = (username) => [{ type: 'UserDisabled', ...aUser(username) }];
export const enabled = (username) => [{ type: 'UserEnabled', ...aUser(username) }];

export const session = (username, sessionId, { channel = 'api', expiresAt = NOW + 1000 } = {}) => [
  {
    type: 'SignedIn',
    ...aUser(username),
    sessionId,
    channel,
    expiresAt: new Date(expiresAt).toISOString(),
    tokenHash: 'token',
    sourceAddress: 'address',
  },
];

export const apiKey = (username, keyId) => [
  { type: 'ApiKeyCreated', ...aUser(username), keyId, key: keyId, tokenHash: 'token', expiresAt: null },
];

/** New York with Manager `ny`, Viewer `ann` and zone Campus; London with Manager `ldn`, Viewer `bob` and zone Docks. */
export const twoCities = [
  installed,
  [organization('New York'), zone('New York', 'Campus')],
  [user('ny', 'New York', 'Manager'), user('ann', 'New York', 'Viewer')],
  [organization('London'), zone('London', 'Docks')],
  [user('ldn', 'London', 'Manager'), user('bob', 'London', 'Viewer')],
].flat(2);

/** An actor who has signed in on a channel or, with `via: 'key'`, holds an API key. */
export function as(username, { via = 'cli', ...rest } = {}) {
  const credential = via === 'key' ? { kind: 'api-key', channel: 'api' } : { kind: 'session', channel: via };
  return (directory) => ({
    user: directory.get('users', `${username}-id`),
    credential: { id: 'current', ...credential },
    now: NOW,
    ...rest,
  });
}

/** What `decide` returns, or the code that it is refused with. */
export function attempt(decide) {
  try {
    return decide();
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.code };
    throw error;
  }
}

export function given(...facts) {
  const state = new DirectoryState();
  let revision = 0;
  const record = (events) => events.forEach((event) => evolve(state, event, { revision: revision++, time: NOW }));
  record(facts.flat());

  function when(actor, rule, command = {}) {
    const outcome = attempt(() => rule(state, actor(state), command, supplies));
    return {
      thenRecorded(...events) {
        expect(outcome).toStrictEqual(events);
        record(events);
        return state;
      },
      thenNothingHappens: () => expect(outcome).toStrictEqual([]),
      thenAnswered: (answer) => expect(outcome).toStrictEqual(answer),
      thenRefused: (code) => expect(outcome).toStrictEqual({ refused: code }),
    };
  }
  return { state, record, when };
}
