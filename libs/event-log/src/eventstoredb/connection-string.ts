import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import type { ChannelCredentialOptions, Credentials, EndPoint } from '@eventstore/db-client';
import { StoreUnusable } from '#domain';

const SHAPE = /^esdb(\+discover)?:\/\/(?:([^:@/?]+):([^@/?]+)@)?([^@/?]+)\/?(?:\?([^@]*))?$/;
const HOST = /^([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?$/i;
const FORM = 'the form is esdb://[user:password@]host[:port][,host…][?option=value&…], with @ / ? % percent-encoded';

const ANYTHING = { pattern: /./, takes: 'a value' };
const BOOLEAN = { pattern: /^(true|false)$/, takes: 'true or false' };
const NUMBER = { pattern: /^[1-9]\d{0,8}$/, takes: 'a positive whole number' };
const OPTIONS = {
  tls: BOOLEAN,
  tlsCAFile: ANYTHING,
  // The client ignores `false`, and would go on verifying.
  tlsVerifyCert: { pattern: /^true$/, takes: 'only true; name the authority in tlsCAFile instead' },
  userCertFile: ANYTHING,
  userKeyFile: ANYTHING,
  connectionName: { pattern: /^[ -~]+$/, takes: 'printable ASCII' },
  nodePreference: { pattern: /^leader$/i, takes: 'only leader, since a follower may be behind' },
  keepAliveInterval: NUMBER,
  keepAliveTimeout: NUMBER,
  gossipTimeout: NUMBER,
  discoveryInterval: NUMBER,
  maxDiscoverAttempts: NUMBER,
  // Accepted, so that a string that other programs use will do, but without effect.
  defaultDeadline: NUMBER,
  throwOnAppendFailure: BOOLEAN,
};

type Options = ReadonlyMap<string, string>;

export interface Target {
  readonly nodes: { endpoint: EndPoint } | { endpoints: EndPoint[] } | { discover: EndPoint };
  readonly security: ChannelCredentialOptions;
  readonly credentials: Credentials | undefined;
  readonly tuning: {
    readonly connectionName: string;
    readonly keepAliveInterval: number;
    readonly keepAliveTimeout: number;
    readonly gossipTimeout: number;
    readonly discoveryInterval: number;
    readonly maxDiscoverAttempts: number;
  };
}

/** Quotes nothing: in a malformed string, any part may be the password. */
function invalid(reason: string): StoreUnusable {
  return new StoreUnusable(`The EventStoreDB connection string is not valid: ${reason}.`);
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalid(FORM);
  }
}

function parseHost(text: string): EndPoint {
  const [, address, digits = '2113'] = HOST.exec(text.trim()) ?? [];
  const port = Number(digits);
  if (address === undefined || port < 1 || port > 65_535) throw invalid(FORM);
  return { address, port };
}

function parseNodes(hosts: string, discover: boolean): Target['nodes'] {
  const [first, ...others] = hosts.split(',').map(parseHost);
  if (!first || (discover && others.length > 0)) throw invalid('esdb+discover:// takes one host');
  if (discover) return { discover: first };
  return others.length > 0 ? { endpoints: [first, ...others] } : { endpoint: first };
}

function parseOption(pair: string): [string, string] {
  const [key = '', ...rest] = pair.split('=');
  const known = Object.entries(OPTIONS).find(([name]) => name.toLowerCase() === key.toLowerCase());
  if (!known) throw invalid(`it has an option other than ${Object.keys(OPTIONS).join(', ')}`);
  const [name, { pattern, takes }] = known;
  const value = decode(rest.join('='));
  if (!pattern.test(value)) throw invalid(`${name} takes ${takes}`);
  return [name, value];
}

function readFileOption(options: Options, name: keyof typeof OPTIONS): Buffer | undefined {
  const path = options.get(name);
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch {
    throw invalid(`the file that ${name} names cannot be read`);
  }
}

function loadSecurity(options: Options): ChannelCredentialOptions {
  if (options.get('tls') === 'false') return { insecure: true };
  const [cert, key] = [readFileOption(options, 'userCertFile'), readFileOption(options, 'userKeyFile')];
  if (Boolean(cert) !== Boolean(key)) throw invalid('userCertFile and userKeyFile go together');
  try {
    createSecureContext({ cert, key });
  } catch {
    throw invalid('userCertFile and userKeyFile are not a PEM certificate and its key');
  }
  return { rootCertificate: readFileOption(options, 'tlsCAFile'), userCertFile: cert, userKeyFile: key };
}

/** The client has a parser too, but it prints the whole string, password included, when it dislikes an option. */
export function parseConnectionString(url: string): Target {
  const [, discover, username, password, hosts, query] = SHAPE.exec(url.trim()) ?? [];
  if (hosts === undefined) throw invalid(FORM);
  const options: Options = new Map(query ? query.split('&').map(parseOption) : []);
  const number = (name: keyof typeof OPTIONS, fallback: number): number => Number(options.get(name) ?? fallback);
  return {
    nodes: parseNodes(hosts, discover !== undefined),
    security: loadSecurity(options),
    credentials: username && password ? { username: decode(username), password: decode(password) } : undefined,
    tuning: {
      connectionName: options.get('connectionName') ?? 'zonewarden',
      keepAliveInterval: number('keepAliveInterval', 10_000),
      keepAliveTimeout: number('keepAliveTimeout', 10_000),
      // In seconds. Discovery has to get past a silent node within one call's patience; the next call tries anew.
      gossipTimeout: number('gossipTimeout', 1),
      discoveryInterval: number('discoveryInterval', 100),
      maxDiscoverAttempts: number('maxDiscoverAttempts', 2),
    },
  };
}
