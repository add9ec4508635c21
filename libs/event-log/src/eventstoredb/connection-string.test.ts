import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { aCluster, aStandIn, failureOf, numbered, records, storeAt } from '../../../../test/stack/stand-in/fixtures.js';
import { scratchFolder } from '../../../../test/support/scratch.js';
import { NO_REVISION } from '../ports.js';
import { parseConnectionString } from './connection-string.js';

describe('a connection string', () => {
  const at = (address, port = 2113) => ({ address, port });

  it.each([
    ['esdb://a', { endpoint: at('a') }],
    ['esdb://a:1/?TLS=false', { endpoint: at('a', 1) }],
    ['esdb://[::1]:2', { endpoint: at('[::1]', 2) }],
    ['esdb://u:p@a:1,b,c:3?nodePreference=leader', { endpoints: [at('a', 1), at('b'), at('c', 3)] }],
    ['esdb+discover://a.example', { discover: at('a.example') }],
  ])('%s names its nodes', (url, nodes) => {
    expect(parseConnectionString(url).nodes).toEqual(nodes);
  });

  it.each([
    ['', 'the form is'],
    ['http://ann:hunter2@a', 'the form is'],
    ['esdb://ann:hunter2', 'the form is'],
    ['esdb://ann:hunter2@', 'the form is'],
    ['esdb://ann:x@hunter2@a', 'the form is'],
    ['esdb://ann:1?hunter2=x@a', 'the form is'],
    ['esdb://ann:hunter2%@a', 'the form is'],
    ['esdb://ann:hunter2@a:65536', 'the form is'],
    ['esdb://ann:hunter2@a,', 'the form is'],
    ['esdb+discover://ann:hunter2@a,b', 'takes one host'],
    ['esdb://a?hunter2=1', 'an option other than tls, '],
    ['esdb://a?tls=hunter2', 'tls takes true or false'],
    ['esdb://ann:hunter2@a?gossipTimeout=0', 'gossipTimeout takes a positive whole number'],
    ['esdb://ann:hunter2@a?tlsVerifyCert=false', 'name the authority in tlsCAFile'],
    ['esdb://ann:hunter2@a?nodePreference=follower', 'only leader'],
    ['esdb://a?tlsCAFile=hunter2', 'the file that tlsCAFile names cannot be read'],
    ['esdb://a?userCertFile=package.json', 'go together'],
    ['esdb://a?userCertFile=package.json&userKeyFile=package.json', 'not a PEM certificate and its key'],
  ])('%j is refused without being quoted', async (url, reason) => {
    const [kind, message] = await failureOf(storeAt(url));
    expect([kind, message]).toEqual(['StoreUnusable', expect.stringContaining(reason)]);
    expect(message).not.toContain('hunter2');
  });

  it.each(['', '$all'])('does not go with the stream %j', async (stream) => {
    expect(await failureOf(storeAt('esdb://a', { stream }))).toEqual([
      'StoreUnusable',
      'The EventStoreDB stream needs a name that does not begin with $.',
    ]);
  });
});

describe('TLS', () => {
  const user = { username: 'zonewarden', password: 'p@ss:/?%word' };
  const login = `zonewarden:${encodeURIComponent(user.password)}`;
  const all = records(2);
  let tls;

  function newCertificate() {
    const folder = scratchFolder();
    const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-out', certFile, '-keyout', keyFile], { stdio: 'pipe' });
    return { certFile, keyFile, cert: readFileSync(certFile), key: readFileSync(keyFile) };
  }

  async function expectWorking(url) {
    const { log, userKeys } = await storeAt(url);
    expect(await log.append(NO_REVISION, all)).toBe('appended');
    expect(await log.read(0, 10)).toEqual(numbered(all));
    await userKeys.destroy('ann');
  }

  beforeEach(() => {
    tls = newCertificate();
  });

  it('carries a password to a cluster', async () => {
    const hosts = (await aCluster({ tls, user })).map(({ address }) => address).join(',');
    await expectWorking(`esdb://${login}@${hosts}?tlsCAFile=${tls.certFile}`);
  });

  it("carries a user's certificate, and no made-up password", async () => {
    const { cert, certFile, keyFile } = newCertificate();
    const { address } = await aStandIn({ tls: { ...tls, clientCa: cert } });
    await expectWorking(`esdb://${address}?tlsCAFile=${tls.certFile}&userCertFile=${certFile}&userKeyFile=${keyFile}`);
  });

  it.each(['zonewarden:hunter2@', ''])('names the cause when the credentials are %j', async (credentials) => {
    const { address } = await aStandIn({ tls, user });
    const { log } = await storeAt(`esdb://${credentials}${address}?tlsCAFile=${tls.certFile}`);
    const denied = [
      'StoreUnusable',
      "EventStoreDB denied access to the stream directory. Check the user name and password in the connection string, and that user's permissions.",
    ];
    expect([await failureOf(log.read(0, 1)), await failureOf(log.append(NO_REVISION, all))]).toEqual([denied, denied]);
  });

  it('sends nothing to a server whose certificate it does not trust', async () => {
    const standIn = await aStandIn({ tls, user });
    const { log } = await storeAt(`esdb://${login}@${standIn.address}`);
    const failure = await failureOf(log.append(NO_REVISION, all));
    expect(failure).toEqual(['StoreUnavailable', expect.stringContaining('self-signed certificate')]);
    expect(standIn.calls.append).toBe(0);
  });
});
