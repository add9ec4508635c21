import 'reflect-metadata';
import { lookup } from 'node:dns/promises';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import ipaddr from 'ipaddr.js';
import type { DestinationStream } from 'pino';
import { factoryPasswordHolder, messageOf } from '#domain';
import { startDeliveries } from '../delivery/start-deliveries.js';
import { createApplication } from '../http/application.js';
import { Closers } from './closers.js';
import { startEngine } from './engine.js';
import { badSetting } from './environment.js';
import { idleConnectionCloser } from './idle-connections.js';
import { createLogger, gatheredOutput } from './logger.js';
import { serverModule } from './server.module.js';
import type { Settings } from './settings.js';

const SHUTDOWN_PATIENCE_MS = 20_000;
/** Connections that wait to be accepted. The kernel may reset those beyond, and Linux allows no more by default. */
const BACKLOG = 4096;

export interface RunningServer {
  readonly url: string;
  /** This is the installation's first start. */
  readonly isNew: boolean;
  /** The user whose password is still the factory one, if any. */
  readonly factoryUser: string | undefined;
  /** Stops listening, finishes the commands that were accepted, and closes the stores. */
  close(): Promise<void>;
}

export interface Surroundings {
  /** The time, in milliseconds since 1970. */
  readonly clock?: () => number;
  readonly logStream?: DestinationStream;
}

/** Fails with an error whose message is one line for the operator. */
export async function startServer(
  settings: Settings,
  { clock = Date.now, logStream }: Surroundings = {},
): Promise<RunningServer> {
  const closers = new Closers();
  const logger = createLogger(settings.logLevel, logStream ?? gatheredOutput(closers));
  try {
    const engine = await startEngine(settings, clock, logger, closers);
    const factoryUser = factoryPasswordHolder(engine.replica.state)?.username;
    if (factoryUser !== undefined && !(await isLoopback(settings.host))) {
      throw badSetting('ADMIN_PASSWORD', `must be set to listen on ${settings.host}: the password is still "admin"`);
    }
    closers.add(startDeliveries(engine, settings, logger));
    const app = await createApplication(serverModule(engine, settings), settings, logger);
    const closeIdle = idleConnectionCloser(app.getHttpServer());
    closers.add(() => stopListening(app, closeIdle));
    // A confirmation counts from when it began, so the one that built the read models may be too old already.
    if (!engine.readModel.isFresh) await engine.readModel.confirm();
    const url = await listen(app, settings);
    logger.info({ url, revision: engine.replica.head.revision }, 'listening');

    let closing: Promise<void> | undefined;
    return { url, isNew: engine.isNew, factoryUser, close: () => (closing ??= closers.closeAll()) };
  } catch (error) {
    await closers.closeAll();
    throw error;
  }
}

async function isLoopback(host: string): Promise<boolean> {
  const addresses = await lookup(host, { all: true }).catch((error: unknown) => {
    throw badSetting('HOST', `must be an address of this machine (${messageOf(error)})`);
  });
  return addresses.every(({ address }) => ipaddr.process(address).range() === 'loopback');
}

async function listen(app: NestFastifyApplication, { host, port, tls }: Settings): Promise<string> {
  const fastify = app.getHttpAdapter().getInstance();
  try {
    // For each further address of "localhost", Fastify would make a server of its own, with no door before it.
    await fastify.listen({ host: host === 'localhost' ? '127.0.0.1' : host, port, backlog: BACKLOG });
  } catch (error) {
    const why = messageOf(error).includes('EADDRINUSE') ? 'the port is in use' : messageOf(error);
    throw new Error(`Cannot listen on ${host}:${port}: ${why}. Set ZONEWARDEN_PORT or ZONEWARDEN_HOST.`, {
      cause: error,
    });
  }
  const address = fastify.server.address();
  const boundPort = typeof address === 'object' && address ? address.port : port;
  return `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${boundPort}`;
}

async function stopListening(app: NestFastifyApplication, closeIdle: () => void): Promise<void> {
  const server = app.getHttpServer();
  // A kept-alive connection that is busy now would otherwise stay open after its reply.
  const sweep = setInterval(closeIdle, 20);
  const deadline = setTimeout(() => server.closeAllConnections(), SHUTDOWN_PATIENCE_MS);
  try {
    await app.close();
  } finally {
    clearInterval(sweep);
    clearTimeout(deadline);
  }
}
