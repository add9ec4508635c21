import type { Type } from '@nestjs/common';
import { ApiProperty, ApiPropertyOptional, ApiSchema } from '@nestjs/swagger';
import { type FieldError, MAX_IMPACT_ENTRIES } from '#domain';
import { DEFAULT_PAGE_SIZE, type Paging } from '../directory/paging.js';
import { BOOLEAN, inQuery, integer, oneOf, SHORT_TEXT } from './kinds.js';
import { Field } from './validation.js';

const REVISION = { type: 'integer', description: 'The revision of the log that this reflects.' } as const;

export const VERSION = { type: 'integer', description: 'The revision of its last change. Also sent as ETag.' } as const;

@ApiSchema()
export class NoFields {}

export class CommandOptions {
  @Field(inQuery(BOOLEAN), { optional: true, description: 'Decide the command, and record nothing.' })
  dryRun?: boolean;
}

export function AtLeast(kind = integer(0)): PropertyDecorator {
  return Field(kind, { optional: true, description: 'Answer from this revision or a later one.' });
}

export function Consistency(): PropertyDecorator {
  return Field(oneOf(['bounded', 'full']), { optional: true, description: "`full` answers from the log's head." });
}

export function Limit(): PropertyDecorator {
  return Field(inQuery(integer(1, 1000)), {
    optional: true,
    description: `Items a page; ${DEFAULT_PAGE_SIZE} by default.`,
  });
}

export function Cursor(): PropertyDecorator {
  return Field(SHORT_TEXT, { optional: true, description: 'The `next` of the page before.' });
}

export class ReadOptions {
  @AtLeast(inQuery(integer(0))) atLeast?: number;
  @Consistency() consistency?: string;
}

export class PageOptions extends ReadOptions implements Paging {
  @Limit()
  limit?: number;
  @Cursor() cursor?: string;
}

export class ListOptions extends PageOptions {
  @Field(SHORT_TEXT, { optional: true, description: 'The start of a name, in any letter case.' }) search?: string;
}

export class Done {
  @ApiProperty(REVISION) revision!: number;
}

export class Created extends Done {
  @ApiProperty() id!: string;
}

class PreviewedEvent {
  @ApiProperty() type!: string;
  @ApiProperty({ type: 'object', additionalProperties: true }) data!: object;
}

/** For a PUT, which may create its target. */
export class Stored extends Done {
  @ApiPropertyOptional({ description: 'If this created it.' }) id?: string;
}

export class Access {
  @ApiProperty() userId!: string;
  @ApiProperty() user!: string;
  @ApiProperty() permission!: string;
  @ApiProperty({ type: String, nullable: true, description: 'Null for a permission that counts everywhere.' })
  organization!: string | null;
  @ApiPropertyOptional({ description: 'Only for a zone that is itself created, moved or deleted.' }) zone?: string;
}

class ImpactTotals {
  @ApiProperty({ type: 'integer' }) gained!: number;
  @ApiProperty({ type: 'integer' }) lost!: number;
}

class Impact {
  @ApiProperty({ type: [Access], maxItems: MAX_IMPACT_ENTRIES }) gained!: Access[];
  @ApiProperty({ type: [Access], maxItems: MAX_IMPACT_ENTRIES }) lost!: Access[];
  @ApiProperty({ type: ImpactTotals, description: 'The lengths of the two lists before they were cut.' })
  totals!: ImpactTotals;
}

export class Preview extends Done {
  @ApiProperty({ type: Boolean, enum: [true] }) dryRun!: true;
  @ApiProperty({ type: [PreviewedEvent], description: 'What the command would record.' }) events!: PreviewedEvent[];
  @ApiProperty({ type: Impact }) impact!: Impact;
}

class ProblemField implements FieldError {
  @ApiPropertyOptional({ type: 'integer', description: 'In an imported file, from 1.' }) line?: number;
  @ApiProperty() field!: string;
  @ApiProperty() detail!: string;
}

export class Problem {
  @ApiProperty() type!: string;
  @ApiProperty() title!: string;
  @ApiProperty({ type: 'integer' }) status!: number;
  @ApiProperty({ description: 'Stable, for programs.' }) code!: string;
  @ApiProperty({ description: 'What to do, for people.' }) detail!: string;
  @ApiPropertyOptional({ type: [ProblemField] }) errors?: readonly ProblemField[];
}

/** The reply that holds one `Item` and the revision. */
export function replyOf(item: Type<object>): Type<object> {
  @ApiSchema({ name: `${item.name}Reply` })
  class Reply extends item {
    @ApiProperty(REVISION) revision!: number;
  }
  return Reply;
}

export function listReplyOf(item: Type<object>): Type<object> {
  @ApiSchema({ name: `${item.name}List` })
  class List extends Done {
    @ApiProperty({ type: [item] }) items!: object[];
    @ApiProperty({ type: String, nullable: true, description: 'The cursor of the next page, or null at the end.' })
    next!: string | null;
  }
  return List;
}
