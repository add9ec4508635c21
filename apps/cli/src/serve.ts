import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { define } from './define.js';

export function serveCommand(program: Command): void {
  define(
    program,
    'serve',
    'Run the service. Its settings are ZONEWARDEN_… variables',
    'serve',
    'ZONEWARDEN_PORT=8080 ZONEWARDEN_DATA_DIR=/var/lib/zonewarden zonewarden serve',
  ).action(serve);
}

async function serve(): Promise<void> {
  // On a machine with much memory, V8 lets the heap grow to four times what is live before it collects.
  setFlagsFromString('--heap-growing-percent=20');
  // Having seen the directory's rows live long, V8 would put a replay's passing objects into the old generation too.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Nothing has been accepted while it starts. As a container's first process, Node would ignore these signals.
  let stop = (): void => process.exit(0);
  // The listeners stay, so that a repeated signal cannot cut the shutdown short: npm passes on what a terminal sent.
  process.on('SIGINT', () => stop()).on('SIGTERM', () => stop());

  const { readSettings, startServer } = await import('#server');
  const server = await startServer(readSettings(process.env));
  const stopped = new Promise<void>((resolve) => (stop = resolve));

  console.error(`Zonewarden is listening on ${server.url} (the console is there, and the API description at /docs)`);
  if (server.factoryUser !== undefined) {
    const signIn = JSON.stringify({ username: server.factoryUser, password: 'admin' });
    console.error(
      `Sign in as "${server.factoryUser}" with the password "admin", which is good only for choosing a new one:`,
    );
    console.error(`  curl ${server.url}/v1/sessions -H 'Content-Type: application/json' -d '${signIn}'`);
    console.error(
      'Then send {"currentPassword", "newPassword"} to PUT /v1/me/password, with the token as a Bearer token.',
    );
    console.error(`Or do both at once: zonewarden login ${server.factoryUser} --url ${server.url}`);
  } else if (server.isNew) {
    console.error(
      `Sign in at POST ${server.url}/v1/sessions as "admin", with the password from ZONEWARDEN_ADMIN_PASSWORD.`,
    );
  }
  await stopped;
  await server.close();
}
