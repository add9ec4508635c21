import { STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { invalid, Refusal, type RefusalCode, StoreUnavailable, StoreUnusable } from '#domain';
import { OutcomeUnknown } from '#event-log';
import { RevisionNotReached } from '#read-model';
import { isAuthzen, MESSAGE_TYPE, messageFor } from '../authzen/conventions.js';
import type { Shape } from './shape.js';
import type * as dto from './shared.dto.js';

type Problem = Shape<dto.Problem>;

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

export const STATUS: Record<RefusalCode, number> = {
  'invalid-request': 400,
  unauthenticated: 401,
  'invalid-credentials': 401,
  forbidden: 403,
  'cli-only': 403,
  'console-not-allowed': 403,
  'password-change-required': 403,
  'operation-disabled': 403,
  'not-found': 404,
  'last-superuser': 409,
  'default-zone': 409,
  'default-organization': 409,
  'organization-not-empty': 409,
  'name-taken': 409,
  'in-use': 409,
  'log-replaced': 409,
  'version-mismatch': 412,
  'too-large': 413,
  'idempotency-key-reused': 422,
  'version-required': 428,
  'too-many-requests': 429,
  unavailable: 503,
};

declare module 'fastify' {
  interface FastifyReply {
    /** For the log: the problem's code, and the error behind a 5xx. */
    failure?: { code: string; err?: unknown };
  }
}

function unavailable(detail: string): Refusal {
  return new Refusal('unavailable', detail, { retryAfterSeconds: 1 });
}

export function overloaded(): Refusal {
  return unavailable('The server has more requests than it can take. Try again.');
}

/** A store's own words stay in the log: they name hosts and files. */
function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof RevisionNotReached) return unavailable(`${error.message} Try again.`);
  if (error instanceof OutcomeUnknown) {
    return unavailable('It is not known whether the change was stored. Send it again, with the same Idempotency-Key.');
  }
  if (error instanceof StoreUnavailable) return unavailable('The service cannot use its stores just now. Try again.');
  if (error instanceof StoreUnusable) return unavailable("A store is damaged. The server's log names the cause.");
  return frameworkRefusal(error);
}

function frameworkRefusal(error: unknown): Refusal | undefined {
  const field = (name: string): unknown => (error instanceof Object ? Reflect.get(error, name) : undefined);
  const status = error instanceof HttpException ? error.getStatus() : Number(field('statusCode'));
  if (field('code') === 'FST_ERR_BAD_URL') return invalid('path', 'has a percent-escape that is not valid UTF-8');
  if (status === 404) return new Refusal('not-found', 'There is no such route. /docs lists them.');
  if (status === 414) return invalid('path', 'has a name that is too long');
  if (status === 415) return invalid('Content-Type', 'must be application/json');
  return status >= 400 && status < 500 ? invalid('request', 'is cut off or is not valid HTTP') : undefined;
}

export function problemOf(refusal: Refusal | undefined): Problem {
  const status = refusal ? STATUS[refusal.code] : 500;
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? '',
    status,
    code: refusal?.code ?? 'internal-error',
    detail: refusal?.message ?? "The server failed. Its log has the cause, under this reply's X-Request-Id.",
    errors: refusal?.extra.errors,
  };
}

/** The problem that an error is to the caller. It is noted on the reply, for the log. */
export function noteProblem(reply: FastifyReply, error: unknown): Problem {
  const problem = problemOf(refusalOf(error));
  reply.failure = { code: problem.code, err: problem.status >= 500 ? error : undefined };
  return problem;
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const refusal = refusalOf(error);
  const problem = noteProblem(reply, error);
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (refusal?.extra.retryAfterSeconds) reply.header('retry-after', refusal.extra.retryAfterSeconds);
  if (isAuthzen(reply.request.routeOptions.url))
    reply.status(problem.status).type(MESSAGE_TYPE).send(messageFor(problem));
  else reply.status(problem.status).type(PROBLEM_TYPE).send(JSON.stringify(problem));
}

/** For what Node's parser rejects before there is a request. */
export function rejectConnection(error: { code: string }, socket: Duplex): void {
  const isLarge = error.code === 'HPE_HEADER_OVERFLOW';
  const problem = problemOf(
    isLarge
      ? new Refusal('too-large', 'The address and the headers are over the limit of 16 KiB.')
      : invalid('request', 'is cut off or is not valid HTTP'),
  );
  const body = JSON.stringify(problem);
  const head = [
    `HTTP/1.1 ${problem.status} ${problem.title}`,
    `Content-Type: ${PROBLEM_TYPE}`,
    `Content-Length: ${body.length}`,
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\nConnection: close\r\n\r\n${body}`);
  socket.destroy();
}
