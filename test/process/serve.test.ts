import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { openReadStore } from '../support/read-models.js';
import { scratchFolder } from '../support/scratch.js';
import { freshInstallation } from '../support/server-process.js';
import { PASSWORD } from '../support/stores.js';

const CLEAN_EXIT = { code: 0, signal: null };
const listening = (url) => `Zonewarden is listening on ${url} (the console is there, and the API description at /docs)`;

let installation;

beforeEach(async () => {
  installation = await freshInstallation();
});

async function bannerOf(server) {
  expect(await server.stop()).toEqual(CLEAN_EXIT);
  return server.output.stderr.trimEnd().split('\n');
}

describe('the first start', () => {
  it('prints its address and a sign-in that works', async () => {
    const server = await installation.start({ ZONEWARDEN_ADMIN_PASSWORD: undefined });
    const signIn = '{"username":"admin","password":"admin"}';
    expect((await installation.anonymous.ok.post('/v1/sessions', signIn)).mustChangePassword).toBe(true);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:[1-9]\d*$/);
    expect(await bannerOf(server)).toEqual([
      listening(server.url),
      'Sign in as "admin" with the password "admin", which is good only for choosing a new one:',
      `  curl ${server.url}/v1/sessions -H 'Content-Type: application/json' -d '${signIn}'`,
      'Then send {"currentPassword", "newPassword"} to PUT /v1/me/password, with the token as a Bearer token.',
      `Or do both at once: zonewarden login admin --url ${server.url}`,
    ]);
  });

  it("names the setting and never the operator's password, and a later start prints only the address", async () => {
    const first = await installation.start();
    await installation.signIn('admin');
    expect(await bannerOf(first)).toEqual([
      listening(first.url),
      `Sign in at POST ${first.url}/v1/sessions as "admin", with the password from ZONEWARDEN_ADMIN_PASSWORD.`,
    ]);
    const logLines = first.output.stdout.trimEnd().split('\n');
    expect(logLines.map((line) => JSON.parse(line).msg)).toEqual(['listening', 'request']);
    expect(first.output.stdout).not.toContain(PASSWORD);

    const second = await installation.start();
    expect(await bannerOf(second)).toEqual([listening(second.url)]);
  });

  it('makes a data folder that only its owner can read', async () => {
    const folder = join(installation.stores.dataDir, 'new', 'data');
    await (await installation.start({ ZONEWARDEN_DATA_DIR: folder })).stop();
    const holdingData = [folder, ...readdirSync(folder).map((name) => join(folder, name))].filter(
      (path) => statSync(path).size > 0,
    );
    expect(holdingData.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
  });
});

describe('a shutdown', () => {
  it.each(['SIGTERM', 'SIGINT'])('on %s, sent twice, finishes the commands that were accepted', async (signal) => {
    const server = await installation.start();
    const admin = await installation.signIn('admin');
    const { hostname, port } = new URL(server.url);
    const idle = connect(port, hostname);
    idle.write(`GET /health/live HTTP/1.1\r\nHost: ${hostname}\r\n\r\n`);
    await once(idle, 'data');

    // "100 Continue" shows that the server has taken a request up. Bodies follow once it closes idle connections.
    const usernames = ['ann', 'bob', 'cy'];
    const headers = {
      authorization: `Bearer ${admin.token}`,
      'content-type': 'application/json',
      expect: '100-continue',
    };
    const requests = usernames.map(() => http.request(`${server.url}/v1/users`, { method: 'POST', headers }));
    await Promise.all(requests.map((request) => once(request, 'continue')));
    server.stop(signal);
    await once(idle, 'close');
    server.stop(signal);
    const statuses = requests.map(async (request, n) => {
      const [response] = await once(
        request.end(JSON.stringify({ username: usernames[n], password: PASSWORD })),
        'response',
      );
      return response.resume().statusCode;
    });
    expect(await Promise.all(statuses)).toEqual([201, 201, 201]);
    expect(await server.ended).toEqual(CLEAN_EXIT);

    await installation.start();
    expect((await admin.all('/v1/users')).map(({ username }) => username).sort()).toEqual([
      'admin',
      ...usernames,
      'manager',
    ]);
  });

  it('leaves the read store at the head, or the next start would replay the whole log', async () => {
    const server = await installation.start();
    const admin = await installation.signIn('admin');
    const { revision } = await admin.ok.post('/v1/organizations', { name: 'London' });
    await server.stop();
    expect((await openReadStore(installation.stores.dataDir).live()).revision).toBe(revision);
  });
});

it('goes on answering while nobody reads its log', async () => {
  const server = await installation.start();
  server.stdout.pause();
  // Far more lines than a pipe holds, over several writes.
  const headers = { 'x-request-id': 'x'.repeat(128) };
  for (let round = 0; round < 40; round++) {
    const replies = await Promise.all(
      Array.from({ length: 50 }, () => installation.anonymous.get('/v1/me', undefined, headers)),
    );
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([401]));
  }
  server.stdout.resume();
  expect(await server.stop()).toEqual(CLEAN_EXIT);
  expect(server.output.stdout.match(/"status":401/g)).toHaveLength(2000);
});

describe('TLS', () => {
  function newCertificate() {
    const folder = scratchFolder();
    const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });
    return { ZONEWARDEN_TLS_CERT_FILE: cert, ZONEWARDEN_TLS_KEY_FILE: key };
  }

  it('is served with the given certificate, and plain HTTP is not', async () => {
    const env = newCertificate();
    const server = await installation.start(env);
    expect(server.url).toMatch(/^https:/);
    const ca = readFileSync(env.ZONEWARDEN_TLS_CERT_FILE);
    const [response] = await once(https.get(`${server.url}/health/ready`, { ca }), 'response');
    expect([response.statusCode, await json(response)]).toEqual([200, { status: 'ok' }]);
    await expect(installation.anonymous.get('/health/ready')).rejects.toMatchObject({ code: 'ECONNRESET' });
    expect(await server.stop()).toEqual(CLEAN_EXIT);
  });

  it("ends the start with one line if the key is not the certificate's", async () => {
    const env = { ...newCertificate(), ZONEWARDEN_TLS_KEY_FILE: newCertificate().ZONEWARDEN_TLS_KEY_FILE };
    expect(await installation.failToStart(env)).toEqual({
      code: 2,
      stderr: expect.stringMatching(
        /^zonewarden: ZONEWARDEN_TLS_CERT_FILE and ZONEWARDEN_TLS_KEY_FILE must be a matching PEM pair \(.+\)\.\n$/,
      ),
    });
  });
});
