import { afterTest } from '../support/scratch.js';

/**
 * Every contract takes `fresh`, which makes empty storage and gives a function that opens a store on it. Opening it
 * twice stands for two servers, or for a restart. Stores are closed here; `fresh` removes its storage with `afterTest`.
 */
export async function connectionsTo(fresh) {
  const open = await fresh();
  const stillOpen = new Set();
  afterTest(() => Promise.all([...stillOpen].map((store) => store.close())));

  async function connect() {
    const store = await open();
    stillOpen.add(store);
    return store;
  }
  async function restart() {
    for (const store of stillOpen) await store.close();
    stillOpen.clear();
    return connect();
  }
  return { connect, restart };
}
