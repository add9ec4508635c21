import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';

/**
 * A loopback proxy before `target`, which records requests. `plan(...faults)` gives the next requests a fault each.
 * A fault gets the response, and `pass`, which has the server carry the request out and gives its reply.
 */
export async function startProxy(target) {
  const { hostname, port } = new URL(target);
  const requests = [];
  let faults = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await buffer(request);
    requests.push({ method, url, headers, body });
    const pass = async () => {
      const [reply] = await once(forward({ hostname, port, method, path: url, headers }).end(body), 'response');
      return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
    };
    await (faults.shift() ?? relay)(response, pass);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    /** Also forgets the requests so far. */
    plan(...next) {
      faults = next;
      requests.length = 0;
    },
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function relay(response, pass) {
  const { status, headers, body } = await pass();
  response.writeHead(status, headers).end(body);
}

export async function loseReply(response, pass) {
  await pass();
  response.destroy();
}

export async function cutReply(response, pass) {
  const { status, headers, body } = await pass();
  response.writeHead(status, headers).write(body.subarray(0, 5), () => response.destroy());
}

export function staySilent() {}

export const answer =
  (status, body, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);

export const refuse = (status, code, retryAfter = '0') =>
  answer(status, JSON.stringify({ code, detail: 'Later.' }), { 'retry-after': retryAfter });
