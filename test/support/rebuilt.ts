import { setTimeout } from 'node:timers/promises';

/** Waits until the server's rebuild has ended, and gives its status. */
export async function rebuilt(api) {
  for (;;) {
    const status = await api.ok.get('/v1/system/rebuild');
    if (status.state !== 'running') return status;
    await setTimeout(10);
  }
}
