import { Inject, Injectable } from '@nestjs/common';
import { type CefDestination, invalid } from '#domain';
import { Replica } from '#event-log';
import { AddressGuard } from '../delivery/address-guard.js';
import type { Sender, Target } from '../delivery/sender.js';
import { SETTINGS, type Settings } from '../startup/settings.js';
import { type CefRecord, cefRecordOf } from './cef-record.js';
import { sendSyslog, syslogMessage } from './syslog.js';

const RECORDS_A_CONNECTION = 100;
/** Few enough for a receiver's buffer, which drops what does not fit. */
const DATAGRAMS_A_BURST = 20;

/** A destination is the installation's and has no owner: the record of a SysAdmin's removal must still reach it. */
@Injectable()
export class CefSender implements Sender {
  readonly table = 'cefDestinations';
  private readonly guard: AddressGuard;

  constructor(
    private readonly replica: Replica,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {
    this.guard = AddressGuard.forCef(settings.cefAllow);
  }

  requireListed(url: string): void {
    if (this.settings.cefAllow.length === 0)
      throw invalid('url', 'must have an address that is listed in ZONEWARDEN_CEF_ALLOW, which is not set');
    this.guard.requirePossible(new URL(url));
  }

  targetOf(id: string): Target | undefined {
    const destination = this.replica.state.get('cefDestinations', id);
    if (!destination?.enabled) return undefined;
    return {
      endpoint: destination,
      batch: destination.url.startsWith('udp:') ? DATAGRAMS_A_BURST : RECORDS_A_CONNECTION,
      wants: () => true,
      send: (events, signal) => this.send(destination, events.map(cefRecordOf), signal),
    };
  }

  sendTest(destination: CefDestination, signal: AbortSignal): Promise<void> {
    const fields = { msg: 'This is a test of a CEF destination.' };
    const record = { time: Date.now(), classId: 'zonewarden.cef_destination.test', name: 'Test', severity: 0, fields };
    return this.send(destination, [record], signal);
  }

  private send({ url }: CefDestination, records: readonly CefRecord[], signal: AbortSignal): Promise<void> {
    const { trust } = this.settings.delivery;
    return sendSyslog(this.guard, { url: new URL(url), messages: records.map(syslogMessage), trust }, signal);
  }
}
