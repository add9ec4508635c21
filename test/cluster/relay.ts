import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A way to the server at `url` that can stall, as a network does: between `hold` and `release` no byte passes. */
export async function startRelay(url) {
  const target = new URL(url);
  const sockets = new Set();
  let held;

  const pass = (step) => (held ? held.push(step) : step());
  function forward(from, to) {
    sockets.add(from.setNoDelay());
    from.on('data', (chunk) => pass(() => to.write(chunk)));
    from.on('error', () => from.destroy());
    from.on('close', () => {
      sockets.delete(from);
      pass(() => to.end());
    });
  }

  const server = createServer((near) => {
    const far = connect(Number(target.port), target.hostname);
    forward(near, far);
    forward(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: url.replace(target.host, `127.0.0.1:${server.address().port}`),
    hold() {
      held ??= [];
    },
    release() {
      const steps = held ?? [];
      held = undefined;
      for (const step of steps) step();
    },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
