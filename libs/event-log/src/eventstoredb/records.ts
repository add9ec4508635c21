import { type EventData, jsonEvent, type RecordedEvent } from '@eventstore/db-client';
import { StoreUnusable } from '#domain';
import type { LoggedRecord, LogRecord } from '../ports.js';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * The client takes and gives parsed JSON, and the chain signs text, so the text must survive the round trip. What was
 * parsed can also be serialized, which matters because the client's failure to do so is an unhandled rejection.
 */
function parseObject(text: string): Record<string, unknown> {
  const value = parseOrUndefined(text);
  if (isObject(value) && JSON.stringify(value) === text) return value;
  throw new StoreUnusable('An event must consist of JSON objects as JSON.stringify writes them.');
}

export function toEvent({ id, type, data, metadata }: LogRecord): EventData {
  return jsonEvent({ id, type, data: parseObject(data), metadata: parseObject(metadata) });
}

/** An event that another program wrote is passed on too, for the chain to refuse. */
export function toRecord({ revision, id, type, data, metadata = {} }: RecordedEvent): LoggedRecord {
  return { revision: Number(revision), id, type, data: JSON.stringify(data), metadata: JSON.stringify(metadata) };
}
