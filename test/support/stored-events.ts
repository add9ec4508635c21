import { History, Keyring, START } from '#event-log';

/** The ZONEWARDEN_SECRET of a server whose log a test reads. */
export const SECRET = 'the secret of this installation, for tests';

/** Every event in the log, oldest first. */
export async function storedEvents(stores) {
  const store = await stores.openEventStore();
  try {
    const commands = [];
    for await (const page of new History(store.log, new Keyring(SECRET)).commandsAfter(START)) commands.push(...page);
    return commands.flatMap(({ events }) => events.map(({ event }) => event));
  } finally {
    await store.close();
  }
}
