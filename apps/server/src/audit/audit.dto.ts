import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { CHANNELS, EVENT_TYPES } from '#domain';
import { Granted } from '../checks/checks.dto.js';
import { oneOf, POINT, REFERENCE, someOf, TIME } from '../http/kinds.js';
import { Access, Cursor, Limit, PageOptions, ReadOptions } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

const BY_NAME = {
  optional: true,
  description: 'Whatever has this name, or was deleted under it; or `id:<id>`.',
} as const;

class TrailFilter extends ReadOptions {
  @Field(REFERENCE, BY_NAME) actor?: string;
  @Field(REFERENCE, BY_NAME) user?: string;
  @Field(REFERENCE, BY_NAME) organization?: string;
  @Field(REFERENCE, { optional: true, description: '`Organization/Zone`, or `id:<id>`.' }) zone?: string;
  @Field(
    { ...someOf(EVENT_TYPES), tidy: (text) => text.split(',') },
    { optional: true, description: 'One or more, separated by commas.' },
  )
  type?: string[];
  @Field(TIME, { optional: true, description: 'From this time on.' }) since?: string;
  @Field(TIME, { optional: true, description: 'Up to and including this time.' }) until?: string;
}

export class TrailOptions extends TrailFilter {
  @Limit() limit?: number;
  @Cursor() cursor?: string;
}

export class TrailExportOptions extends TrailFilter {
  @Field(oneOf(['csv', 'jsonl']), { optional: true, description: '`csv` by default.' }) format?: string;
}

export class DiffOptions extends PageOptions {
  @Field(POINT) from!: string;
  @Field(POINT) to!: string;
}

export class ReplayOptions {
  @Field(POINT) to!: string;
  @Field(oneOf(['yaml', 'json']), { optional: true, description: '`yaml` by default.' }) format?: string;
}

class EntryActor {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'As it was then.' }) username!: string;
}

class EntryCredential {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: ['session', 'api-key'] }) kind!: string;
}

export class Entry {
  @ApiProperty({ description: "The event's id." }) id!: string;
  @ApiProperty({ type: 'integer' }) revision!: number;
  @ApiProperty({ format: 'date-time' }) time!: string;
  @ApiProperty() type!: string;
  @ApiProperty() sentence!: string;
  @ApiProperty({
    type: EntryActor,
    nullable: true,
    description: 'Null for the server itself, and for a failed sign-in.',
  })
  actor!: EntryActor | null;
  @ApiProperty({ type: EntryCredential, nullable: true }) credential!: EntryCredential | null;
  @ApiProperty({ enum: [...CHANNELS, 'system'] }) channel!: string;
  @ApiProperty({ type: String, nullable: true }) requestId!: string | null;
  @ApiProperty() commandId!: string;
  @ApiProperty({
    type: 'object',
    additionalProperties: true,
    description: 'The names as they were, and the values that were set.',
  })
  data!: Record<string, unknown>;
}

export class AccessChange {
  @ApiProperty({ description: "The user's id." }) id!: string;
  @ApiProperty() username!: string;
  @ApiProperty({ type: [Access] }) gained!: Access[];
  @ApiProperty({ type: [Access] }) lost!: Access[];
}

class ReviewedGrant {
  @ApiProperty() role!: string;
  @ApiProperty({ type: Granted }) granted!: Granted;
  @ApiProperty({ type: String, format: 'date-time', nullable: true }) expiresAt!: string | null;
}

export class ReviewedMember {
  @ApiProperty({ description: "The user's id." }) id!: string;
  @ApiProperty() username!: string;
  @ApiProperty() guest!: boolean;
  @ApiProperty({ type: [ReviewedGrant] }) grants!: ReviewedGrant[];
  @ApiPropertyOptional({ description: "Left out for a guest, unless the caller manages the guest's home." })
  enabled?: boolean;
  @ApiPropertyOptional({
    type: String,
    format: 'date-time',
    nullable: true,
    description: 'Null for never. Left out like `enabled`.',
  })
  lastSignIn?: string | null;
}
