import { ApiProperty } from '@nestjs/swagger';
import { REACHES } from '#domain';

export class Role {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ type: [String] }) permissions!: string[];
}

export class Permission {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ enum: REACHES, description: 'Where holding it counts.' }) reach!: string;
  @ApiProperty() description!: string;
}
