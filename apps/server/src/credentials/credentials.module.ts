import { Module } from '@nestjs/common';
import { CREDENTIAL_COMMANDS } from './credentials.commands.js';
import { CredentialsController } from './credentials.controller.js';
import { KEY_QUERIES } from './credentials.queries.js';

@Module({ controllers: [CredentialsController], providers: [...CREDENTIAL_COMMANDS, ...KEY_QUERIES] })
export class CredentialsModule {}
