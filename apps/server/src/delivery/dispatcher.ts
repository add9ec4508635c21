import { coalesce } from '#event-log';
import { within } from '#read-model';
import { Courier, type CourierSurroundings } from './courier.js';
import { Lease } from './lease.js';
import type { Sender } from './sender.js';

const CLAIMS_PER_LEASE = 5;
const SHUTDOWN_GRACE_MS = 2000;

/** Keeps a courier running for each endpoint, while this is the server that delivers. */
export class Dispatcher {
  private readonly couriers = new Map<string, Courier>();
  private readonly lease: Lease | undefined;
  private claims: NodeJS.Timeout | undefined;
  private isDelivering = false;
  private isStopped = false;

  /** A server that has its log to itself needs no lease, and so never waits for that of its own earlier run. */
  constructor(
    private readonly senders: readonly Sender[],
    private readonly surroundings: CourierSurroundings,
    isLogShared: boolean,
  ) {
    const { store, settings } = surroundings;
    if (isLogShared) this.lease = new Lease(store.registers, settings.leaseMs, (isHeld) => this.onLease(isHeld));
  }

  start(): void {
    const { replica, settings } = this.surroundings;
    replica.onCommand(({ changes }) => {
      const isCreation = changes.some(({ table, before }) => !before && this.senders.some((s) => s.table === table));
      if (!isCreation) return;
      if (this.isDelivering) this.dispatch();
      else void this.claim();
    });
    this.isDelivering = !this.lease;
    this.dispatch();
    if (this.lease) this.claims = setInterval(() => void this.claim(), settings.leaseMs / CLAIMS_PER_LEASE);
    void this.claim();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.claims);
    await this.recall(SHUTDOWN_GRACE_MS);
    // A lease that cannot be given back runs out.
    const releasing = this.claim().then(() => this.lease?.release());
    await within(SHUTDOWN_GRACE_MS, releasing).catch(() => undefined);
  }

  /** An installation without endpoints writes no lease. While the store is down, the lease runs out by itself. */
  private readonly claim = coalesce(async () => {
    const { state } = this.surroundings.replica;
    if (this.isStopped || this.senders.every(({ table }) => state.all(table).length === 0)) return;
    await this.lease?.claim().catch(() => undefined);
  });

  private onLease(isHeld: boolean): void {
    this.surroundings.logger.info(isHeld ? 'this server delivers' : 'this server no longer delivers');
    this.isDelivering = isHeld;
    if (isHeld) this.dispatch();
    else void this.recall(0);
  }

  private dispatch(): void {
    if (!this.isDelivering || this.isStopped) return;
    for (const sender of this.senders) {
      for (const { id } of this.surroundings.replica.state.all(sender.table)) {
        if (this.couriers.has(id)) continue;
        const courier = new Courier(id, sender, this.surroundings);
        this.couriers.set(id, courier);
        // One that was recalled may end only after the lease has come back.
        void courier.ended.then(() => {
          this.couriers.delete(id);
          this.dispatch();
        });
      }
    }
  }

  private async recall(graceMs: number): Promise<void> {
    await Promise.all([...this.couriers.values()].map((courier) => courier.stop(graceMs)));
  }
}
