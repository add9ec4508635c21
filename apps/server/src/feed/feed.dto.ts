import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { CHANNELS, typesNamed } from '#domain';
import { inQuery, integer, REFERENCE, references, SHORT_TEXT } from '../http/kinds.js';
import { Limit } from '../http/shared.dto.js';
import { complain, Field, type Kind } from '../http/validation.js';

/** Names such as `zonewarden.role.granted` or `zonewarden.role.*`. One that means no type is refused as a typing error. */
export const TYPE_PATTERNS: Kind = {
  ...references(200),
  refine(patterns, field, errors) {
    const unknown = [patterns].flat().find((pattern) => typesNamed(String(pattern)).length === 0);
    if (unknown !== undefined)
      complain(errors, field, `names no type of event: ${JSON.stringify(unknown).slice(0, 80)}`);
    return patterns;
  },
};

const POSITION: Kind = { ...integer(-1), tidy: (text) => (text === '-1' ? -1 : inQuery(integer(0)).tidy?.(text)) };

export class StreamOptions {
  @Field(POSITION, {
    optional: true,
    description: 'The revision to go on after. Without it, the feed starts at the first event.',
  })
  after?: number;
  @Field(SHORT_TEXT, { optional: true, description: 'The `log` that `after` is from.' }) log?: string;
  @Field(
    { ...TYPE_PATTERNS, tidy: (text) => text.split(',') },
    { optional: true, description: 'Types, separated by commas. `zonewarden.role.*` means several.' },
  )
  type?: string[];
  @Field(REFERENCE, { optional: true }) organization?: string;
}

export class FeedOptions extends StreamOptions {
  @Limit() limit?: number;
}

export class CloudEvent {
  @ApiProperty({ enum: ['1.0'] }) specversion!: string;
  @ApiProperty() id!: string;
  @ApiProperty() source!: string;
  @ApiProperty() type!: string;
  @ApiProperty({ format: 'date-time' }) time!: string;
  @ApiProperty() datacontenttype!: string;
  @ApiProperty({ type: 'integer' }) revision!: number;
  @ApiProperty() commandid!: string;
  @ApiProperty({ description: "Whether it is its command's last event." }) endscommand!: boolean;
  @ApiProperty({ enum: [...CHANNELS, 'system'] }) channel!: string;
  @ApiPropertyOptional({
    description:
      'The username at the time. Absent if the server acted, or if the event also affects an organization that is hidden.',
  })
  actor?: string;
  @ApiPropertyOptional() actorid?: string;
  @ApiProperty({ type: 'object', additionalProperties: true }) data!: Record<string, unknown>;
}

export class FeedPage {
  @ApiProperty({ type: [CloudEvent] }) items!: CloudEvent[];
  @ApiProperty({ type: 'integer', description: 'The next `after`. It moves on even if the filter matched nothing.' })
  revision!: number;
  @ApiProperty({ type: 'integer', description: 'There is more to read while `revision` is below it.' }) head!: number;
  @ApiProperty({ description: 'Changes with a restore.' }) log!: string;
}
