import { X509Certificate } from 'node:crypto';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { messageOf } from '#domain';
import { badSetting, type Environment } from '../startup/environment.js';

export interface DeliverySettings {
  readonly timeoutMs: number;
  /** The wait after a first failure. */
  readonly retryMs: number;
  readonly leaseMs: number;
  /** Undefined where receivers' certificates are judged by Node's own authorities alone. */
  readonly trust: SecureContext | undefined;
}

export function readDeliverySettings(env: Environment): DeliverySettings {
  return {
    timeoutMs: env.integer('DELIVERY_TIMEOUT_MS', 15_000, 100, 300_000),
    retryMs: env.integer('DELIVERY_RETRY_MS', 1000, 1, 60_000),
    leaseMs: env.integer('DELIVERY_LEASE_MS', 10_000, 500, 600_000),
    trust: readTrust(env),
  };
}

function readTrust(env: Environment): SecureContext | undefined {
  const authorities = env.file('DELIVERY_CA_FILE');
  if (authorities === undefined) return undefined;
  try {
    // A context takes any text without complaint.
    new X509Certificate(authorities);
  } catch (error) {
    throw badSetting('DELIVERY_CA_FILE', `must hold PEM certificates (${messageOf(error)})`);
  }
  return createSecureContext({ ca: [...rootCertificates, authorities] });
}
