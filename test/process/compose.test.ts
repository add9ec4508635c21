import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { readSettings } from '#server';

// What can be told without a Docker engine.

const { services, volumes } = parse(readFileSync('docker-compose.yml', 'utf8'));
const dockerfile = readFileSync('Dockerfile', 'utf8');
const argumentsOf = (instruction) =>
  [...dockerfile.matchAll(new RegExp(`^${instruction} (.*)$`, 'gm'))].map((m) => m[1]);

it.each(Object.entries(services))('%s has loopback ports, a declared volume and a health check', (_, service) => {
  expect(service.ports).toEqual([expect.stringMatching(/^127\.0\.0\.1:\d+:\d+$/)]);
  expect(Object.keys(volumes)).toContain(service.volumes[0].split(':')[0]);
  expect(service.build ? argumentsOf('HEALTHCHECK') : [service.healthcheck.test]).toHaveLength(1);
});

it('gives the server settings that it accepts, with the secrets left to the operator', () => {
  const { environment } = services.zonewarden;
  const asked = Object.keys(environment).filter((name) => environment[name].startsWith(`\${${name}:?`));
  expect(asked).toEqual(['ZONEWARDEN_SECRET', 'ZONEWARDEN_ADMIN_PASSWORD']);

  const image = Object.fromEntries(
    argumentsOf('ENV')[0]
      .split(' ')
      .map((pair) => pair.split('=')),
  );
  const given = Object.fromEntries(asked.map((name) => [name, 'what the operator has chosen for this']));
  const { cluster, dataDir, port } = readSettings({ ...image, ...environment, ...given });
  const hosts = [cluster.eventStoreUrl, cluster.mongodbUrl].map((url) => new URL(url).hostname);
  expect(hosts).toEqual(Object.keys(services.zonewarden.depends_on));
  expect(services.zonewarden).toMatchObject({
    volumes: [`snapshots:${dataDir}`],
    ports: [`127.0.0.1:${port}:${port}`],
  });
});

it('builds the image from files that exist, and runs it as another user than root', () => {
  const copied = argumentsOf('COPY').filter((line) => !line.startsWith('--from'));
  expect(copied.flatMap((line) => line.split(' ').slice(0, -1)).filter((path) => !existsSync(path))).toEqual([]);
  expect(argumentsOf('USER')).toEqual(['1000:1000']);
});
