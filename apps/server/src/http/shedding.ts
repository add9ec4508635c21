import type { Logger } from 'pino';
import { isAuthzen, messageFor, MESSAGE_TYPE } from '../authzen/conventions.js';
import type { Metrics } from '../system/metrics.js';
import type { Arrival } from './front-door.js';
import { overloaded, PROBLEM_TYPE, problemOf } from './problems.js';
import { replyDirectly } from './reply-headers.js';

const WARN_EVERY_MS = 10_000;

/** Gives a function that turns a request away as cheaply as can be. It logs now and then, not for each. */
export function shedder(metrics: Metrics, logger: Logger): (arrival: Arrival) => void {
  const problem = problemOf(overloaded());
  const [json, message] = [JSON.stringify(problem), messageFor(problem)];
  const retry = { 'retry-after': '1' };
  let warnedAt = -Infinity;
  return (arrival) => {
    if (isAuthzen(arrival.request.url)) replyDirectly(arrival, problem.status, MESSAGE_TYPE, message, retry);
    else replyDirectly(arrival, problem.status, PROBLEM_TYPE, json, retry);
    metrics.shed += 1;
    if (arrival.at - warnedAt < WARN_EVERY_MS) return;
    warnedAt = arrival.at;
    logger.warn({ total: metrics.shed }, 'shedding requests');
  };
}
