import { Module } from '@nestjs/common';
import { ROLE_COMMANDS } from './roles.commands.js';
import { RolesController } from './roles.controller.js';
import { ROLE_QUERIES } from './roles.queries.js';

@Module({ controllers: [RolesController], providers: [...ROLE_COMMANDS, ...ROLE_QUERIES] })
export class RolesModule {}
