import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Replica } from '#event-log';
import { ReadModel } from '#read-model';
import { Writer } from '../directory/writer.js';

let processMetrics: Registry | undefined;

/** They belong to the process, and cannot be stopped once they are collected. */
function processRegistry(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

@Injectable()
export class Metrics {
  /** Requests that were turned away at the door, and checks that were answered there. */
  shed = 0;
  direct = 0;
  private readonly registry = Registry.merge([processRegistry()]);
  private readonly requests = new Histogram({
    name: 'zonewarden_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5],
    registers: [this.registry],
  });

  constructor(replica: Replica, readModel: ReadModel, writer: Writer) {
    const projected = (): number => readModel.storedRevision;
    this.gauge('log_revision', 'The last revision that this server has read.', () => replica.head.revision);
    this.gauge('read_model_revision', 'The revision of the read models.', projected);
    this.gauge(
      'projection_lag_events',
      'Events not yet in the read models.',
      () => replica.head.revision - projected(),
    );
    this.gauge('ready', '1 while reads are as fresh as promised.', () => Number(readModel.isFresh));
    this.gauge('log_up', '1 if the last read of the event log worked.', () => Number(replica.failure === undefined));
    this.gauge('read_store_up', '1 if the last projection worked.', () =>
      Number(readModel.projector.failure === undefined),
    );
    this.gauge('commands_waiting', 'Commands accepted and not yet answered.', () => writer.waiting);
    this.counter('requests_shed_total', 'Requests turned away for overload.', () => this.shed);
    this.counter('direct_checks_total', 'Check requests answered without a wait.', () => this.direct);
    this.counter('append_conflicts_total', 'Appends that another server beat.', () => writer.conflicts);
  }

  countRequest(method: string, route: string, status: number, ms: number): void {
    this.requests.observe({ method, route, status }, ms / 1000);
  }

  text(): Promise<string> {
    return this.registry.metrics();
  }

  private gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name: `zonewarden_${name}`,
      help,
      registers: [this.registry],
      collect: () => gauge.set(read()),
    });
  }

  private counter(name: string, help: string, read: () => number): void {
    new Counter({
      name: `zonewarden_${name}`,
      help,
      registers: [this.registry],
      collect() {
        this.reset();
        this.inc(read());
      },
    });
  }
}
