import { Injectable } from '@nestjs/common';
import { check, type Inquiry, type Question } from '#domain';
import { QueryRunner, type Timing } from '../directory/queries.js';
import type { Arrival } from '../http/front-door.js';
import { bearerToken, Gate } from '../http/gate.js';
import { parseBody } from '../http/json-body.js';
import { replyDirectly } from '../http/reply-headers.js';
import type { RouteSpec } from '../http/route-spec.js';
import { Routes } from '../http/routes.js';
import { validate } from '../http/validation.js';
import { Metrics } from '../system/metrics.js';
import { aboutThePresent } from './checks.queries.js';

type Input = Timing & Question & { checks: Question[] };
type Answerer = (inquiry: Inquiry, input: Input, revision: number) => object;

const ANSWERERS = new Map<string | undefined, Answerer>([
  [
    '/v1/check',
    (inquiry, question, revision) => {
      const { allowed, reason } = check(inquiry, question);
      return { allowed, reason, revision };
    },
  ],
  [
    '/v1/check/batch',
    (inquiry, { checks }, revision) => ({ results: checks.map((one) => check(inquiry, one)), revision }),
  ],
]);

/**
 * The two check routes without Nest, whose pipeline costs several times what a check does. It uses the routes' own
 * declarations, gate, validation and decision, and only ever answers 200. Whatever is refused, unusual, or has to wait
 * goes to Nest untouched, so there is one source of errors.
 */
@Injectable()
export class DirectChecks {
  constructor(
    private readonly routes: Routes,
    private readonly gate: Gate,
    private readonly runner: QueryRunner,
    private readonly metrics: Metrics,
  ) {}

  answerAtOnce(arrival: Arrival): boolean {
    const { request } = arrival;
    const { method = '', url, headers } = request;
    const answerer = ANSWERERS.get(url);
    const route = answerer && this.routes.at(method, url);
    if (!route || !request.complete || request.readableLength === 0 || 'if-match' in headers) return false;

    const bytes = request.read() as Buffer;
    const reply = this.replyTo(arrival, bytes, route, answerer);
    if (!reply) {
      request.unshift(bytes);
      return false;
    }
    replyDirectly(arrival, 200, 'application/json; charset=utf-8', JSON.stringify(reply));
    this.metrics.direct += 1;
    this.metrics.countRequest(method, route.path, 200, performance.now() - arrival.at);
    return true;
  }

  private replyTo({ request }: Arrival, bytes: Buffer, route: RouteSpec, answerer: Answerer): object | undefined {
    const token = bearerToken(request);
    if (token === undefined || !route.body) return undefined;
    try {
      const credentialId = this.gate.judge(token, route);
      const input = validate(route.body, parseBody(bytes, request.headers['content-type']), 'body') as object as Input;
      const reading = input.asOf ? undefined : this.runner.readingAtOnce({ credentialId, route, input });
      return reading && answerer(aboutThePresent(reading), input, reading.view.revision);
    } catch {
      return undefined;
    }
  }
}
