import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { ORGANIZATION_NAME, POINT, TIME } from '../http/kinds.js';
import { ListOptions, VERSION } from '../http/shared.dto.js';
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

export class GrantTerms {
  @Field(TIME, { optional: true, nullable: true, description: 'When the grant ends. Without it, never.' }) expiresAt?:
    string | null;
}

export class MemberOptions extends ListOptions {
  @Field(POINT, { optional: true, description: 'The members at a revision or an RFC 3339 time. Needs MANAGE_USERS.' })
  asOf?: string;
}

class ExpiringRole {
  @ApiProperty() role!: string;
  @ApiProperty({ format: 'date-time' }) expiresAt!: string;
}

export class HeldRoles {
  @ApiProperty({ type: [String] }) roles!: string[];
  @ApiPropertyOptional({ type: [ExpiringRole], description: 'Those of the roles that end, if any do.' })
  expiring?: ExpiringRole[];
}

export class Member extends HeldRoles {
  @ApiProperty({ description: "The user's id." }) id!: string;
  @ApiProperty() username!: string;
  @ApiProperty({ description: "Whether this organization is not the user's home." }) guest!: boolean;
  @ApiProperty(VERSION) version!: number;
}
