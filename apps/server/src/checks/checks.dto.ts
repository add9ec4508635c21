import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { REASON_CODES } from '#domain';
import { listOf, REFERENCE } from '../http/kinds.js';
import { AtLeast, Consistency, Done, ListOptions } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';
import { ZoneName } from '../zones/zones.dto.js';

const IN_PLACE_OF_PERMISSION = { optional: true, description: 'In place of `permission`.' } as const;

export class Question {
  @Field(REFERENCE) user!: string;
  @Field(REFERENCE, { optional: true }) permission?: string;
  @Field(REFERENCE, IN_PLACE_OF_PERMISSION) operation?: string;
  @Field(REFERENCE, { optional: true, description: '`Organization/Zone`, or `id:<id>`.' }) zone?: string;
  @Field(REFERENCE, { optional: true }) organization?: string;
}

export class SingleCheck extends Question {
  @AtLeast() atLeast?: number;
  @Consistency() consistency?: string;
}

export class BatchCheck {
  @Field(listOf(Question, 1000)) checks!: Question[];
  @AtLeast() atLeast?: number;
  @Consistency() consistency?: string;
}

export class ReachOptions extends ListOptions {
  @Field(REFERENCE, { optional: true, description: 'VIEW_ZONE by default.' }) permission?: string;
  @Field(REFERENCE, IN_PLACE_OF_PERMISSION) operation?: string;
}

class Reason {
  @ApiProperty({ enum: REASON_CODES }) code!: string;
  @ApiPropertyOptional({ description: 'The role that allows it.' }) role?: string;
  @ApiPropertyOptional({ description: 'Where the role is held, or is lacking.' }) organization?: string;
  @ApiPropertyOptional({ format: 'date-time', description: 'When the grant of that role ends.' }) expiresAt?: string;
}

export class Answer {
  @ApiProperty() allowed!: boolean;
  @ApiProperty({ type: Reason }) reason!: Reason;
}

export class BatchAnswer extends Done {
  @ApiProperty({ type: [Answer] }) results!: Answer[];
}

export class ReachedZone extends ZoneName {
  @ApiProperty({ type: Reason }) reason!: Reason;
}

export class ReachingUser {
  @ApiProperty() id!: string;
  @ApiProperty() username!: string;
  @ApiProperty({ type: Reason }) reason!: Reason;
}
