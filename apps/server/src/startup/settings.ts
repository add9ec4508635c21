import { resolve } from 'node:path';
import { createSecureContext } from 'node:tls';
import { messageOf, normalizeNetwork } from '#domain';
import { passwordComplaint } from '../credentials/password-policy.js';
import { type DeliverySettings, readDeliverySettings } from '../delivery/delivery-settings.js';
import { badSetting, Environment } from './environment.js';

export const MIN_SECRET_LENGTH = 32;
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** Injects the settings. */
export const SETTINGS = Symbol('settings');

export interface ClusterSettings {
  readonly eventStoreUrl: string;
  readonly mongodbUrl: string;
  readonly stream: string;
  readonly secret: string;
}

export interface Settings {
  readonly host: string;
  readonly port: number;
  readonly publicUrl: string | undefined;
  readonly tls: { readonly cert: string; readonly key: string } | undefined;
  readonly trustedProxies: readonly string[];
  readonly dataDir: string;
  /** Undefined when embedded. */
  readonly cluster: ClusterSettings | undefined;
  readonly secret: string | undefined;
  readonly adminPassword: string | undefined;
  readonly passwordMinLength: number;
  readonly sessionLifetimeMs: number;
  readonly maxStalenessMs: number;
  readonly cacheBytes: number;
  /** Undefined lets it grow with the directory. */
  readonly snapshotEvery: number | undefined;
  readonly refusalsPerMinute: number;
  readonly webhookAllow: readonly string[];
  readonly cefAllow: readonly string[];
  readonly delivery: DeliverySettings;
  readonly logLevel: (typeof LOG_LEVELS)[number];
}

export function readSettings(variables: Readonly<Record<string, string | undefined>>): Settings {
  const env = new Environment(variables);
  const passwordMinLength = env.integer('PASSWORD_MIN_LENGTH', 15, 8, 128);
  const secret = readSecret(env);
  return {
    host: env.text('HOST') ?? '127.0.0.1',
    port: env.integer('PORT', 7420, 0, 65_535),
    publicUrl: readPublicUrl(env),
    tls: readTls(env),
    trustedProxies: readNetworks(env, 'TRUSTED_PROXIES'),
    dataDir: resolve(env.text('DATA_DIR') ?? 'data'),
    cluster: readCluster(env, secret),
    secret,
    adminPassword: readAdminPassword(env, passwordMinLength),
    passwordMinLength,
    sessionLifetimeMs: env.integer('SESSION_MINUTES', 720, 1, 525_600) * 60_000,
    maxStalenessMs: env.integer('MAX_STALENESS_MS', 5000, 100, 600_000),
    cacheBytes: env.integer('CACHE_MB', 256, 1, 65_536) * 1024 * 1024,
    snapshotEvery: env.integer('SNAPSHOT_EVERY', undefined, 1, 1_000_000_000),
    refusalsPerMinute: env.integer('REFUSALS_PER_MINUTE', 60, 0, 60_000),
    webhookAllow: readNetworks(env, 'WEBHOOK_ALLOW'),
    cefAllow: readNetworks(env, 'CEF_ALLOW'),
    delivery: readDeliverySettings(env),
    logLevel: env.choice('LOG_LEVEL', 'info', LOG_LEVELS),
  };
}

function readSecret(env: Environment): string | undefined {
  const secret = env.secret('SECRET');
  if (secret !== undefined && secret.length < MIN_SECRET_LENGTH) {
    throw badSetting('SECRET', `must have ${MIN_SECRET_LENGTH} characters or more. Try: openssl rand -base64 32`);
  }
  return secret;
}

function readCluster(env: Environment, secret: string | undefined): ClusterSettings | undefined {
  const eventStoreUrl = env.secret('EVENTSTORE_URL');
  const mongodbUrl = env.secret('MONGODB_URL');
  if (eventStoreUrl === undefined && mongodbUrl === undefined) return undefined;
  if (eventStoreUrl === undefined || mongodbUrl === undefined) {
    throw badSetting('EVENTSTORE_URL', 'and ZONEWARDEN_MONGODB_URL go together. Set both, or neither to run embedded');
  }
  if (!/^esdb(\+discover)?:\/\//.test(eventStoreUrl)) {
    throw badSetting('EVENTSTORE_URL', 'must start with esdb:// or esdb+discover://');
  }
  if (!/^mongodb(\+srv)?:\/\//.test(mongodbUrl)) {
    throw badSetting('MONGODB_URL', 'must start with mongodb:// or mongodb+srv://');
  }
  if (secret === undefined) {
    throw badSetting('SECRET', 'is required with EventStoreDB, the same on every server. Try: openssl rand -base64 32');
  }
  const stream = env.text('STREAM') ?? 'zonewarden';
  if (!/^[\w-]{1,100}$/.test(stream)) throw badSetting('STREAM', 'must have 1 to 100 letters, digits, "_" or "-"');
  return { eventStoreUrl, mongodbUrl, stream, secret };
}

function readAdminPassword(env: Environment, minLength: number): string | undefined {
  const password = env.secret('ADMIN_PASSWORD');
  const complaint = password === undefined ? undefined : passwordComplaint(password, 'admin', minLength);
  if (complaint) throw badSetting('ADMIN_PASSWORD', complaint);
  return password;
}

function readPublicUrl(env: Environment): string | undefined {
  const text = env.text('PUBLIC_URL');
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw badSetting('PUBLIC_URL', 'must be an http or https address with no path, such as https://access.example.com');
}

function readTls(env: Environment): Settings['tls'] {
  const cert = env.file('TLS_CERT_FILE');
  const key = env.file('TLS_KEY_FILE');
  if (cert === undefined && key === undefined) return undefined;
  if (!cert || !key) throw badSetting('TLS_CERT_FILE', 'and ZONEWARDEN_TLS_KEY_FILE must both name PEM files');
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    throw badSetting('TLS_CERT_FILE', `and ZONEWARDEN_TLS_KEY_FILE must be a matching PEM pair (${messageOf(error)})`);
  }
  return { cert, key };
}

function readNetworks(env: Environment, name: string): string[] {
  return (env.text(name)?.split(',') ?? []).map((entry) => {
    const network = normalizeNetwork(entry);
    if (!network) throw badSetting(name, `must list addresses or CIDRs, separated by commas. "${entry}" is neither`);
    return network;
  });
}
