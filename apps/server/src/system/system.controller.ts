import { Controller, Res } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { prometheusContentType } from 'prom-client';
import { Refusal } from '#domain';
import { Replica } from '#event-log';
import { ReadModel } from '#read-model';
import { Route } from '../http/route.js';
import type { Shape } from '../http/shape.js';
import { Metrics } from './metrics.js';

class Health {
  @ApiProperty({ enum: ['ok'] }) status!: string;
}

const PROBE = { permission: 'NONE', public: true, essential: true, frequent: true, reply: Health } as const;

@Controller()
export class SystemController {
  constructor(
    private readonly replica: Replica,
    private readonly readModel: ReadModel,
    private readonly metrics: Metrics,
  ) {}

  @Route('GET', '/health/live', { summary: 'Whether the process runs', ...PROBE })
  getLiveness(): Shape<Health> {
    return { status: 'ok' };
  }

  @Route('GET', '/health/ready', { summary: 'Whether this server can answer', ...PROBE })
  getReadiness(): Shape<Health> {
    if (this.readModel.isFresh) return { status: 'ok' };
    const detail = `${this.trouble()} The server's log names the cause.`;
    throw new Refusal('unavailable', detail, { retryAfterSeconds: 1 });
  }

  @Route('GET', '/metrics', {
    summary: 'Metrics for Prometheus',
    permission: 'MANAGE_SYSTEM',
    scope: 'metrics',
    frequent: true,
    reply: 'text/plain',
  })
  getMetrics(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    reply.type(prometheusContentType);
    return this.metrics.text();
  }

  private trouble(): string {
    if (this.replica.failure !== undefined) return 'The event log cannot be followed.';
    if (this.readModel.projector.failure !== undefined) return 'The read store cannot be used.';
    return 'The read models are behind the event log.';
  }
}
