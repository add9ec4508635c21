import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { CHANNELS, SCOPES } from '#domain';
import { BOOLEAN, NAME, oneOf, PASSWORD, SHORT_TEXT, someOf, TIME } from '../http/kinds.js';
import { Created, Done } from '../http/shared.dto.js';
import { Field } from '../http/validation.js';

export class SignInRequest {
  @Field(SHORT_TEXT) username!: string;
  @Field(PASSWORD) password!: string;
  @Field(oneOf(CHANNELS), { optional: true, description: '`api` by default.' }) channel?: string;
}

export class SignedIn extends Done {
  @ApiPropertyOptional({ description: 'The `console` channel gets an HttpOnly cookie in its place.' }) token?: string;
  @ApiProperty({ format: 'date-time' }) expiresAt!: string;
  @ApiProperty({ description: 'The token then allows only choosing a new password.' }) mustChangePassword!: boolean;
}

export class PasswordChange {
  @Field(PASSWORD) currentPassword!: string;
  @Field(PASSWORD) newPassword!: string;
}

export class GivenPassword {
  @Field(PASSWORD) password!: string;
  @Field(BOOLEAN, { optional: true, description: 'Whether it must be changed. True by default.' }) temporary?: boolean;
}

export class NewKey {
  @Field(NAME) name!: string;
  @Field(TIME, { optional: true, nullable: true }) expiresAt?: string | null;
}

export class NewServiceKey extends NewKey {
  @Field(someOf(SCOPES)) scopes!: string[];
}

export class KeyCreated extends Created {
  @ApiPropertyOptional({ description: 'Shown once. The answer to a retry lacks it.' }) token?: string;
}

export class Key {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ format: 'date-time' }) createdAt!: string;
  @ApiProperty({ type: String, format: 'date-time', nullable: true }) expiresAt!: string | null;
}

export class ServiceKey extends Key {
  @ApiProperty({ type: String, enum: SCOPES, isArray: true }) scopes!: readonly string[];
}
