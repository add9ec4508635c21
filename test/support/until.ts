import { setTimeout } from 'node:timers/promises';

/** Far above what any state should take, so that a busy machine never reaches it. */
const PATIENCE_MS = 90_000;

/** Polls until `look` gives something truthy, and gives that. */
export async function until(what, look) {
  const deadline = performance.now() + PATIENCE_MS;
  for (;;) {
    const found = await look();
    if (found) return found;
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    await setTimeout(20);
  }
}

/** The first reply that is not a 503. */
export function untilAvailable(ask) {
  return until('the server is available', async () => {
    const reply = await ask();
    return reply.status !== 503 && reply;
  });
}
