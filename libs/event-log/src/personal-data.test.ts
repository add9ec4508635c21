import { untilReady } from '#domain';
import { failureOf, freshEventStore, keyring } from '../../../test/support/logs.js';
import { PersonalData } from './personal-data.js';

describe('personal data', () => {
  let userKeys, sealed;
  const newServer = () => new PersonalData(userKeys, keyring);
  const open = (userId, field, server = newServer()) => untilReady(() => server.open(userId, field, sealed));
  const lost = (userId) => `StoreUnusable: The key of user ${userId} is missing or wrong. Restore it.`;

  beforeEach(async () => {
    ({ userKeys } = freshEventStore());
    sealed = (await newServer().key('ann')).seal('email', 'ann@example.com');
  });

  it('opens on another server, which seals the same value alike', async () => {
    expect(await open('ann', 'email')).toBe('ann@example.com');
    expect((await newServer().key('ann')).seal('email', 'ann@example.com')).toBe(sealed);
  });

  it('opens as no other field and for no other user', async () => {
    await newServer().key('bob');
    expect(await failureOf(open('ann', 'fullName'))).toBe(lost('ann'));
    expect(await failureOf(open('bob', 'email'))).toBe(lost('bob'));
  });

  it('can be neither opened nor sealed once the key is destroyed', async () => {
    await userKeys.destroy('ann');
    expect(await failureOf(open('ann', 'email'))).toBe(lost('ann'));
    expect(await failureOf(newServer().key('ann'))).toBe('StoreUnusable: The key of user ann was destroyed.');
  });
});
