import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { REASON_CODES } from '#domain';
import { listOf, POINT, REFERENCE } from '../http/kinds.js';
import { AtLeast, Consistency, Done, ListOptions } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';
import { ZoneName } from '../zones/zones.dto.js';

const IN_PLACE_OF_PERMISSION = { optional: true, description: 'In place of `permission`.' } as const;

const AS_OF = { optional: true, description: 'Asks about the past: a revision, or an RFC 3339 time.' } as const;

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
  @Field(POINT, AS_OF) asOf?: number | string;
}

export class BatchCheck {
  @Field(listOf(Question, 1000)) checks!: Question[];
  @AtLeast() atLeast?: number;
  @Consistency() consistency?: string;
  @Field(POINT, AS_OF) asOf?: number | string;
}

export class ReachOptions extends ListOptions {
  @Field(POINT, AS_OF) asOf?: string;
  @Field(REFERENCE, { optional: true, description: 'VIEW_ZONE by default.' }) permission?: string;
  @Field(REFERENCE, IN_PLACE_OF_PERMISSION) operation?: string;
}

export class Granted {
  @ApiProperty({ type: 'integer' }) revision!: number;
  @ApiProperty({ format: 'date-time' }) time!: string;
  @ApiProperty({ type: String, nullable: true, description: 'The username then. Null for the server itself.' }) actor!:
    string | null;
}

class Reason {
  @ApiProperty({ enum: REASON_CODES }) code!: string;
  @ApiPropertyOptional({ description: 'The role that allows it.' }) role?: string;
  @ApiPropertyOptional({ description: 'Where the role is held, or is lacking.' }) organization?: string;
  @ApiPropertyOptional({ format: 'date-time', description: 'When the grant of that role ends.' }) expiresAt?: string;
  @ApiPropertyOptional({ type: Granted, description: 'With `asOf`: what gave the role or the flag.' })
  granted?: Granted;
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
