import {
  aMember,
  anOrganization,
  apiKey,
  aUser,
  aZone,
  flagged,
  given,
  member,
  session,
  twoCities,
} from '../../../../test/support/given.js';
import { INDEXES, TABLE_NAMES } from './directory.js';

const facts = [...twoCities, ...member('ann', 'London', 'Viewer'), ...session('ann', 'token'), ...apiKey('ann', 'key')];

const upheaval = [
  { type: 'UserRenamed', ...aUser('ann'), username: 'eve' },
  { type: 'UserRenamed', ...aUser('bob'), username: 'ann' },
  ...flagged('ny'),
  { type: 'MemberRemoved', ...aMember('ny', 'New York') },
  { type: 'ZoneMoved', ...aZone('New York', 'Docks') },
  { type: 'OrganizationDeleted', ...anOrganization('London') },
  { type: 'UserDeleted', ...aUser('ann') },
];

/** Every row, and what each index holds under every key that the upheaval ever uses. */
function contents(state) {
  const stages = upheaval.map((_, index) => given(facts, upheaval.slice(0, index + 1)).state);
  return TABLE_NAMES.map((table) => {
    const everRows = [given(facts).state, ...stages].flatMap((stage) => stage.all(table));
    const groups = Object.entries(INDEXES[table]).map(([index, keyOf]) =>
      everRows.map((row) => state.where(table, index, keyOf(row))),
    );
    return { rows: new Map(state.all(table).map((row) => [row.id, row])), groups };
  });
}

describe('the state', () => {
  const untouched = contents(given(facts).state);

  it.each(upheaval.map((_, index) => index + 1))('is as before, indexes too, after undoing %i events', (count) => {
    const { state, record } = given(facts);
    const changes = state.track(() => record(upheaval.slice(0, count)));
    expect(contents(state)).not.toEqual(untouched);
    state.undo(changes);
    expect(contents(state)).toEqual(untouched);
  });

  it('keeps nothing of work that throws', () => {
    const { state, record } = given(facts);
    const impossible = { type: 'UserEnabled', ...aUser('nobody') };
    expect(() => state.track(() => record([...upheaval, impossible]))).toThrow(
      new Error('The directory is inconsistent: users has no row nobody-id.'),
    );
    expect(contents(state)).toEqual(untouched);
  });

  it('gives the rows under a key in the order of their ids', () => {
    const members = given(facts).state.where('memberships', 'organization', 'London-id');
    expect(members.map(({ username }) => username)).toEqual(['ann', 'bob', 'ldn']);
  });
});
