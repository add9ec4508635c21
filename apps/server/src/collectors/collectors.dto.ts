import { ApiProperty } from '@nestjs/swagger';
import { type CollectorNetworks as Lists, INDEXING_METHODS } from '#domain';
import { anyOf, BOOLEAN, integer, NAME, NETWORK_LIST, objectOf, REFERENCE } from '../http/kinds.js';
import { VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

export class CollectorNetworks implements Partial<Lists> {
  @Field(NETWORK_LIST, { optional: true }) target?: readonly string[];
  @Field(NETWORK_LIST, { optional: true }) avoid?: readonly string[];
  @Field(NETWORK_LIST, { optional: true }) stop?: readonly string[];
}

class CollectorSettings {
  @Field(BOOLEAN, { optional: true, description: 'True at first.' }) enabled?: boolean;
  @Field(integer(1, 525_600), { optional: true, description: 'The rescan interval; 60 at first.' })
  rescanMinutes?: number;
  @Field(anyOf(INDEXING_METHODS), { optional: true }) methods?: readonly (typeof INDEXING_METHODS)[number][];
  @Field(objectOf(CollectorNetworks), { optional: true, description: 'Each list that is given replaces that list.' })
  networks?: CollectorNetworks;
  @Field(REFERENCE, { optional: true, nullable: true, description: 'The remote system that it runs on.' })
  remoteSystem?: string | null;
}

export class NewCollector extends CollectorSettings {
  @Field(NAME) name!: string;
}

export class CollectorEdit extends CollectorSettings {
  @Field(NAME, { optional: true }) name?: string;
}

export class Collector {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() enabled!: boolean;
  @ApiProperty({ type: 'integer' }) rescanMinutes!: number;
  @ApiProperty({ type: String, enum: INDEXING_METHODS, isArray: true }) methods!: string[];
  @ApiProperty({ type: String, nullable: true }) remoteSystem!: string | null;
  @ApiProperty(VERSION) version!: number;
}

export class CollectorDetails extends Collector {
  @ApiProperty({ type: CollectorNetworks }) networks!: CollectorNetworks;
}
