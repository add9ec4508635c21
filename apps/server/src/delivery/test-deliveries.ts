import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { setMaxListeners } from 'node:events';
import { type Actor, admit, authenticate, type Directory, forbidden, Refusal } from '#domain';
import { Replica } from '#event-log';
import type { Call } from '../directory/call.js';
import { Clock } from '../directory/clock.js';
import type { Shape } from '../http/shape.js';
import { SETTINGS, type Settings } from '../startup/settings.js';
import type { TestDelivery } from './delivery.dto.js';
import { attempt, type Send } from './failure.js';

/** Sends a made-up event at once, from the server that was asked. It records nothing and moves no position. */
@Injectable()
export class TestDeliveries implements OnModuleDestroy {
  private readonly underWay = new Set<string>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly replica: Replica,
    private readonly clock: Clock,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {
    setMaxListeners(0, this.stopping.signal);
  }

  async run(
    { credentialId, route }: Call,
    find: (directory: Directory, actor: Actor) => { id: string; send: Send },
  ): Promise<Shape<TestDelivery>> {
    await this.replica.sync();
    const { state, head } = this.replica;
    const caller = authenticate(state, credentialId, this.clock.now());
    if (!caller.user) throw forbidden('A service key cannot do this.');
    admit(state, caller, route);
    const { id, send } = find(state, caller);
    if (this.underWay.has(id)) {
      throw new Refusal('too-many-requests', 'A test of this is under way. Wait for its end.', {
        retryAfterSeconds: 1,
      });
    }
    this.underWay.add(id);
    try {
      const failure = await attempt(send, this.settings.delivery.timeoutMs, this.stopping.signal);
      return { delivered: !failure, error: failure?.message, revision: head.revision };
    } finally {
      this.underWay.delete(id);
    }
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }
}
