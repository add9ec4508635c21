import { ApiProperty } from '@nestjs/swagger';
import { normalizeHost } from '#domain';
import { DeliveryStatus } from '../delivery/delivery.dto.js';
import { BOOLEAN, line } from '../http/kinds.js';
import { VERSION } from '../http/shared.dto.js';
import { complain, Field, type Kind } from '../http/validation.js';

const description = '`udp://`, `tcp://` or `tls://` and a host. The port is 514 by default, and 6514 for TLS.';

function normalizeSyslogUrl(text: string): string | undefined {
  const parts = /^(udp|tcp|tls):\/\/(?:\[([\da-f:.]+)\]|([\w.-]+))(?::([1-9]\d{0,4}))?\/?$/.exec(text.toLowerCase());
  const [, scheme, bracketed, plain, port = scheme === 'tls' ? '6514' : '514'] = parts ?? [];
  const host = normalizeHost(bracketed ?? plain ?? '');
  if (scheme === undefined || host === undefined || Number(port) > 65_535) return undefined;
  return `${scheme}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

const SYSLOG_URL: Kind = {
  ...line(300),
  refine(text, field, errors) {
    const url = normalizeSyslogUrl(String(text));
    if (!url)
      complain(errors, field, 'must be udp://, tcp:// or tls:// and a host, such as tls://siem.example.com:6514');
    return url;
  },
};

export class NewCefDestination {
  @Field(SYSLOG_URL, { description }) url!: string;
  @Field(BOOLEAN, { optional: true }) enabled?: boolean;
}

export class CefDestinationEdit {
  @Field(SYSLOG_URL, { optional: true, description }) url?: string;
  @Field(BOOLEAN, { optional: true }) enabled?: boolean;
}

export class CefDestination {
  @ApiProperty() id!: string;
  @ApiProperty() url!: string;
  @ApiProperty() enabled!: boolean;
  @ApiProperty({ type: DeliveryStatus }) status!: DeliveryStatus;
  @ApiProperty(VERSION) version!: number;
}
