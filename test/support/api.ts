import http from 'node:http';

const agent = new http.Agent({ keepAlive: true });

/** Sends one request. A string or Buffer body goes as it is; anything else goes as JSON. */
export function send(url, method, path, body?, headers = {}) {
  const payload = body === undefined || typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body);
  const { hostname, port } = new URL(url);
  const bodyHeaders =
    payload === undefined ? {} : { 'content-type': 'application/json', 'content-length': Buffer.byteLength(payload) };
  return new Promise((resolve, reject) => {
    const options = { agent, hostname, port, method, path, headers: { ...bodyHeaders, ...headers } };
    const request = http.request(options, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      response.on('error', reject);
      const finish = () => {
        const text = Buffer.concat(chunks).toString();
        const isJson = text !== '' && /\bjson/.test(response.headers['content-type'] ?? '');
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text,
          body: isJson ? JSON.parse(text) : text,
        });
      };
      response.on('end', finish);
      // An event stream has no end, so its first chunk stands for it.
      if (/event-stream/.test(response.headers['content-type']))
        response.once('data', () => response.destroy()).on('close', finish);
    });
    request.on('error', reject);
    request.end(payload);
  });
}

/**
 * A caller of the HTTP API. `api.post(path, body, headers)` gives `{status, headers, body, text}`;
 * `api.ok.post(…)` gives the body, and throws unless the status is 2xx. `urlOf` is asked anew for each request.
 */
export function apiFor(urlOf, token?) {
  const request = (method, path, body?, headers = {}) =>
    send(urlOf(), method, path, body, { ...(token && { authorization: `Bearer ${token}` }), ...headers });
  const succeed = async (method, path, body?, headers?) => {
    const reply = await request(method, path, body, headers);
    if (reply.status >= 300) throw new Error(`${method} ${path} gave ${reply.status}: ${reply.text}`);
    return reply.body;
  };
  const verbs = (call) =>
    Object.fromEntries(
      ['get', 'post', 'put', 'patch', 'delete'].map((verb) => [verb, (...rest) => call(verb.toUpperCase(), ...rest)]),
    );

  /** Every item of a list, over all its pages. */
  async function all(path) {
    const items = [];
    let cursor = null;
    do {
      const page = await succeed('GET', cursor ? `${path}${path.includes('?') ? '&' : '?'}cursor=${cursor}` : path);
      items.push(...page.items);
      cursor = page.next;
    } while (cursor !== null);
    return items;
  }
  return { token, request, all, ...verbs(request), ok: verbs(succeed) };
}

/** A template tag that escapes each value as one segment of a path. */
export function path(strings, ...values) {
  return String.raw(strings, ...values.map(encodeURIComponent));
}
