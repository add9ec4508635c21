import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { BOOLEAN, inQuery, oneOf } from '../http/kinds.js';
import { CommandOptions, Done, ReadOptions } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';
import { FORMATS } from './configuration/export-configuration.js';
import { MAX_PLAN_ENTRIES } from './importing/rehearse.js';

export class UsersImportOptions extends CommandOptions {
  @Field(inQuery(BOOLEAN), { optional: true, description: 'Create the organizations that do not exist.' })
  createOrganizations?: boolean;
}

export class ConfigurationImportOptions extends CommandOptions {
  @Field(inQuery(BOOLEAN), { optional: true, description: 'Remove what the file does not list.' }) prune?: boolean;
}

export class ConfigurationExportOptions extends ReadOptions {
  @Field(oneOf(FORMATS), { optional: true, description: '`yaml` by default.' }) format?: string;
}

class PlannedChange {
  @ApiPropertyOptional({ type: 'integer', description: 'Absent for what is pruned.' }) line?: number;
  @ApiProperty({ description: 'The type of the event.' }) change!: string;
  @ApiProperty() subject!: string;
}

export class Imported extends Done {
  @ApiProperty({ description: 'Whether all changes are one command.' }) atomic!: boolean;
  @ApiProperty({ type: 'integer' }) batches!: number;
  @ApiProperty({ type: 'integer', description: 'The number of events.' }) changes!: number;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'integer' }, description: 'The events by type.' })
  counts!: object;
  @ApiProperty({ type: [String], description: 'What was kept, skipped or assumed.' }) notes!: string[];
  @ApiPropertyOptional({ type: Boolean, enum: [true] }) dryRun?: true;
  @ApiPropertyOptional({ type: [PlannedChange], maxItems: MAX_PLAN_ENTRIES, description: 'Of a dry run.' })
  plan?: PlannedChange[];
}
