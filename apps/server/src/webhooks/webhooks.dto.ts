import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { ArrayNotEmpty } from 'class-validator';
import { DEFAULT_OVERLAP_MINUTES } from '#domain';
import { DeliveryStatus } from '../delivery/delivery.dto.js';
import { TYPE_PATTERNS } from '../feed/feed.dto.js';
import { BOOLEAN, integer, line, REFERENCE } from '../http/kinds.js';
import { Created, Done, VERSION } from '../http/shared.dto.js';
import { complain, Field, type Kind } from '../http/validation.js';

const MAX_OVERLAP_MINUTES = 30 * 24 * 60;
const SHOWN_ONCE = { description: 'Shown once. The answer to a retry lacks it.' };
const TYPES_OPTIONS = {
  optional: true,
  nullable: true,
  description: 'Such as `zonewarden.role.granted` or `zonewarden.role.*`. Null means every type.',
} as const;

function hasReadableCredentials({ username, password }: URL): boolean {
  try {
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
}

/** The complaint does not repeat the URL, which may hold a secret. */
const HTTP_URL: Kind = {
  ...line(2000),
  refine(text, field, errors) {
    const url = URL.canParse(String(text)) ? new URL(String(text)) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.port === '0' || !hasReadableCredentials(url))
      complain(errors, field, 'must be an http or https URL');
    return url?.href;
  },
};

const TYPES: Kind = {
  ...TYPE_PATTERNS,
  checks: [...TYPE_PATTERNS.checks, ArrayNotEmpty({ message: 'must list a type or more, or be null for all' })],
};

class WebhookSettings {
  @Field(TYPES, TYPES_OPTIONS) types?: string[] | null;
  @Field(BOOLEAN, { optional: true }) enabled?: boolean;
}

export class NewWebhook extends WebhookSettings {
  @Field(HTTP_URL) url!: string;
  @Field(REFERENCE, {
    optional: true,
    nullable: true,
    description: 'Only a superuser can leave it out, to get everything.',
  })
  organization?: string | null;
}

export class WebhookEdit extends WebhookSettings {
  @Field(HTTP_URL, { optional: true, description: 'Whoever gives it becomes the owner.' }) url?: string;
}

export class SecretRotation {
  @Field(integer(0, MAX_OVERLAP_MINUTES), {
    optional: true,
    description: `How long the old secret signs too; ${DEFAULT_OVERLAP_MINUTES} by default.`,
  })
  overlapMinutes?: number;
}

export class WebhookCreated extends Created {
  @ApiPropertyOptional(SHOWN_ONCE) secret?: string;
}

export class SecretRotated extends Done {
  @ApiPropertyOptional(SHOWN_ONCE) secret?: string;
}

export class Webhook {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'Without its credentials and its query.' }) url!: string;
  @ApiProperty({ type: String, nullable: true }) organization!: string | null;
  @ApiProperty({ type: [String], nullable: true }) types!: readonly string[] | null;
  @ApiProperty() enabled!: boolean;
  @ApiProperty({ description: 'Who gave the URL, by their username at that time.' }) owner!: string;
  @ApiProperty() ownerId!: string;
  @ApiProperty({ type: DeliveryStatus }) status!: DeliveryStatus;
  @ApiProperty(VERSION) version!: number;
}
