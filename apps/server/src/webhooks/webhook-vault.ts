import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Sealed } from '#domain';
import { Keyring } from '#event-log';

export const SECRET_PREFIX = 'whsec_';

export function newSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}

/** Seals a webhook's URL and secrets, each for that one webhook and use. */
@Injectable()
export class WebhookVault {
  constructor(private readonly keyring: Keyring) {}

  seal(webhookId: string, field: 'url' | 'secret', value: string): Sealed {
    return this.keyring.seal(`${field} of webhook ${webhookId}`, value);
  }

  open(webhookId: string, field: 'url' | 'secret', sealed: Sealed): string {
    return this.keyring.open(`${field} of webhook ${webhookId}`, sealed);
  }
}
