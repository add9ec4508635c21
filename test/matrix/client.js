import http from 'node:http';
import { text } from 'node:stream/consumers';

const CONCURRENCY = 16;
const agent = new http.Agent({ keepAlive: true });

function send(url, token, method, path, body) {
  const payload = body === undefined ? '' : JSON.stringify(body);
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(payload && { 'content-type': 'application/json' }),
  };
  return new Promise((resolve, reject) => {
    http
      .request(url + path, { agent, method, headers }, resolve)
      .on('error', reject)
      .end(payload);
  });
}

/** Gives `call(method, path, body)`, which answers the reply's body and throws unless the status is 2xx. */
export function clientFor(url, token) {
  return async (method, path, body) => {
    const response = await send(url, token, method, path, body);
    const reply = await text(response);
    if (response.statusCode >= 300) throw new Error(`${method} ${path} gave ${response.statusCode}: ${reply}`);
    return JSON.parse(reply);
  };
}

export async function everyItem(call, pathWithQuery) {
  let page = await call('GET', pathWithQuery);
  const items = page.items;
  while (page.next !== null) {
    page = await call('GET', `${pathWithQuery}&cursor=${encodeURIComponent(page.next)}`);
    items.push(...page.items);
  }
  return items;
}

export async function inParallel(items, work, concurrency = CONCURRENCY) {
  const remaining = [...items].values();
  const worker = async () => {
    for (const item of remaining) await work(item);
  };
  await Promise.all(Array.from({ length: concurrency }, worker));
}
