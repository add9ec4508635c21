import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { REMOTE_SYSTEM_KINDS } from '#domain';
import { HOST, NAME, oneOf } from '../http/kinds.js';
import { VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

const KIND = oneOf(REMOTE_SYSTEM_KINDS);
const description = 'Shown with MANAGE_SCOUTS.';

export class NewRemoteSystem {
  @Field(NAME) name!: string;
  @Field(KIND) kind!: (typeof REMOTE_SYSTEM_KINDS)[number];
  @Field(HOST) address!: string;
}

export class RemoteSystemEdit {
  @Field(NAME, { optional: true }) name?: string;
  @Field(KIND, { optional: true }) kind?: string;
  @Field(HOST, { optional: true }) address?: string;
}

export class RemoteSystem {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiPropertyOptional({ enum: REMOTE_SYSTEM_KINDS, description }) kind?: string;
  @ApiPropertyOptional({ description }) address?: string;
  @ApiPropertyOptional(VERSION) version?: number;
}
