import { ApiProperty } from '@nestjs/swagger';
import { REACHES } from '#domain';
import { DESCRIPTION, NAME, references } from '../http/kinds.js';
import { VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

const PERMISSION_NAMES = references(1000);

export class NewRole {
  @Field(NAME) name!: string;
  @Field(PERMISSION_NAMES) permissions!: string[];
}

export class RoleEdit {
  @Field(NAME, { optional: true }) name?: string;
  @Field(PERMISSION_NAMES, { optional: true, description: 'Replaces the list.' }) permissions?: string[];
}

export class NewPermission {
  @Field(NAME) name!: string;
  @Field(DESCRIPTION, { optional: true }) description?: string;
}

export class Role {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ type: [String] }) permissions!: string[];
  @ApiProperty() builtIn!: boolean;
  @ApiProperty(VERSION) version!: number;
}

export class Permission {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ enum: REACHES, description: 'Where holding it counts.' }) reach!: string;
  @ApiProperty() description!: string;
  @ApiProperty() builtIn!: boolean;
}
