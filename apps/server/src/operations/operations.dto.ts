import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { REFERENCE } from '../http/kinds.js';
import { VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

export class OperationTerms {
  @Field(REFERENCE, { optional: true, description: 'NONE by default.' }) permission?: string;
}

export class Operation {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() permission!: string;
  @ApiProperty({ description: "Whether it is one of Zonewarden's own routes." }) builtIn!: boolean;
  @ApiPropertyOptional({ description: 'Of a built-in one: the permission that it can be set back to.' })
  declaredPermission?: string;
  @ApiPropertyOptional(VERSION) version?: number;
}
