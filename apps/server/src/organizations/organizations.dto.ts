import { ApiProperty } from '@nestjs/swagger';
import { ORGANIZATION_NAME } from '../http/kinds.js';
import { VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

export class NewOrganization {
  @Field(ORGANIZATION_NAME) name!: string;
}

export class OrganizationEdit {
  @Field(ORGANIZATION_NAME, { optional: true }) name?: string;
}

export class Organization {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ description: 'The default organization cannot be deleted.' }) isDefault!: boolean;
  @ApiProperty(VERSION) version!: number;
}

export class Member {
  @ApiProperty({ description: "The user's id." }) id!: string;
  @ApiProperty() username!: string;
  @ApiProperty({ type: [String] }) roles!: string[];
  @ApiProperty({ description: "Whether this organization is not the user's home." }) guest!: boolean;
  @ApiProperty(VERSION) version!: number;
}
