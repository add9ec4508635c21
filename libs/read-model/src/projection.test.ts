import { Replica } from '#event-log';
import {
  aGrant,
  aMember,
  anOrganization,
  aUser,
  aZone,
  disabled,
  enabled,
  member,
  session,
  twoCities,
  user,
} from '../../../test/support/given.js';
import { logWith } from '../../../test/support/logs.js';
import { openReadStore, projectedRows, storedRows } from '../../../test/support/read-models.js';
import { project } from './projection.js';

const LATER = '2999-01-01T00:00:00.000Z';
const removed = (username, organization) => [{ type: 'MemberRemoved', ...aMember(username, organization) }];

/** Rows that come, change, go and come back, within a command and across commands. */
const COMMANDS = [
  twoCities,
  [...session('ann', 's1'), ...member('ann', 'London', 'Viewer', 'Manager')],
  [{ type: 'UserRenamed', ...aUser('ann'), username: 'anna', previousUsername: 'ann' }],
  [...removed('ann', 'London'), ...member('ann', 'London', 'Viewer')],
  removed('ann', 'London'),
  [...member('ann', 'London'), ...removed('ann', 'London')],
  member('ann', 'London', 'Manager'),
  [{ type: 'RoleRevoked', ...aGrant('ann', 'London', 'Manager') }, ...disabled('ann'), ...enabled('ann')],
  [...user('eve', 'London', 'Viewer'), { type: 'UserDeleted', ...aUser('eve') }],
  [
    { type: 'RoleGranted', ...aGrant('bob', 'London', 'Manager'), expiresAt: LATER },
    { type: 'OperationDisabled', operation: 'zonewarden.listZones' },
  ],
  [
    { type: 'RoleExpired', ...aGrant('bob', 'London', 'Manager'), expiresAt: LATER },
    { type: 'OperationEnabled', operation: 'zonewarden.listZones' },
  ],
  [{ type: 'ZoneMoved', ...aZone('New York', 'Docks') }],
  [{ type: 'OrganizationDeleted', ...anOrganization('London') }],
];

async function applied() {
  const replica = new Replica((await logWith(...COMMANDS)).history);
  const commands = [];
  const events = [];
  replica.onCommand((command) => {
    events.push(...command.events);
    commands.push({ ...command, rows: projectedRows(replica.state, events) });
  });
  await replica.sync();
  return commands;
}

describe('the projection', () => {
  it.each([1, 2, 3, 4, 5, COMMANDS.length])(
    'in batches of %i, each run twice, holds the state after every command',
    async (size) => {
      const commands = await applied();
      const store = openReadStore();
      await store.promote((await store.create('installation')).generation, undefined);
      for (let at = 0; at < commands.length; at += size) {
        const some = commands.slice(at, at + size);
        const from = await store.live();
        const run = () => store.commit(from, project(some, some.at(-1)));
        expect([await run(), await run()]).toEqual([true, false]);
      }

      for (const [index, { revision, rows }] of commands.entries()) {
        expect(await storedRows(store, revision)).toEqual(rows);
        const justBeforeNext = (commands[index + 1]?.revision ?? revision + 1) - 1;
        expect(await storedRows(store, justBeforeNext)).toEqual(rows);
      }
    },
  );

  it('holds no hash of a password or token', async () => {
    const commands = await applied();
    expect(JSON.stringify(project(commands, commands.at(-1)))).not.toMatch(/hash|token/i);
  });
});
