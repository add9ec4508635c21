import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { BOOLEAN, EMAIL, line, listOf, PASSWORD, REFERENCE, USERNAME } from '../http/kinds.js';
import { ReadOptions, replyOf, VERSION } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';
import { GrantTerms, HeldRoles } from '../organizations/organizations.dto.js';

export class Profile {
  @Field(line(200), { optional: true, nullable: true }) fullName?: string | null;
  @Field(EMAIL, { optional: true, nullable: true }) email?: string | null;
}

class FirstGrant extends GrantTerms {
  @Field(REFERENCE) organization!: string;
  @Field(REFERENCE, { optional: true }) role?: string;
}

export class NewUser extends Profile {
  @Field(USERNAME) username!: string;
  @Field(PASSWORD, { optional: true }) password?: string;
  @Field(BOOLEAN, { optional: true, description: 'Whether the password must be changed. True by default.' })
  temporary?: boolean;
  @Field(listOf(FirstGrant, 1000), { optional: true, description: "The first organization is the user's home." })
  grants?: FirstGrant[];
}

export class UserEdit extends Profile {
  @Field(USERNAME, { optional: true }) username?: string;
  @Field(BOOLEAN, { optional: true }) enabled?: boolean;
  @Field(REFERENCE, { optional: true, nullable: true, description: 'Superusers only. The user becomes a member.' })
  home?: string | null;
}

const FOR_HOME = { description: 'Shown to the user, to superusers and to Managers of their home.' };
const TEXT_FOR_HOME = { ...FOR_HOME, type: String, nullable: true };

export class User {
  @ApiProperty() id!: string;
  @ApiProperty() username!: string;
  @ApiPropertyOptional(FOR_HOME) enabled?: boolean;
  @ApiPropertyOptional(FOR_HOME) superuser?: boolean;
  @ApiPropertyOptional(TEXT_FOR_HOME) fullName?: string | null;
  @ApiPropertyOptional(TEXT_FOR_HOME) email?: string | null;
  @ApiPropertyOptional(TEXT_FOR_HOME) home?: string | null;
  @ApiPropertyOptional(FOR_HOME) hasPassword?: boolean;
  @ApiPropertyOptional(FOR_HOME) mustChangePassword?: boolean;
  @ApiPropertyOptional(VERSION) version?: number;
}

class UserMembership extends HeldRoles {
  @ApiProperty() organizationId!: string;
  @ApiProperty() organization!: string;
}

export class UserDetails extends User {
  @ApiProperty({ type: [UserMembership], description: 'Those in organizations that the caller can see.' })
  memberships!: UserMembership[];
}

export const USER_REPLY = replyOf(UserDetails);

export class RightsOptions extends ReadOptions {
  @Field(REFERENCE, { optional: true, description: 'Only what the caller may do there.' }) organization?: string;
  @Field(REFERENCE, { optional: true, description: 'Adds what the caller may do to this user.' }) user?: string;
}

class RightsOverUser {
  @ApiProperty({ description: 'Edit, disable, enable and delete them, and see and revoke their keys.' })
  control!: boolean;
  @ApiProperty() rename!: boolean;
  @ApiProperty() setPassword!: boolean;
}

export class Rights {
  @ApiProperty() superuser!: boolean;
  @ApiProperty({ type: [String], description: 'The built-in operations that are open to the caller.' })
  operations!: string[];
  @ApiProperty({ type: [String], description: "What the caller's roles give." }) permissions!: string[];
  @ApiPropertyOptional({ type: RightsOverUser }) user?: RightsOverUser;
}
