import { Module } from '@nestjs/common';
import { RIGHTS_QUERIES } from './rights.queries.js';
import { USER_COMMANDS } from './users.commands.js';
import { UsersController } from './users.controller.js';
import { USER_QUERIES } from './users.queries.js';

@Module({ controllers: [UsersController], providers: [...USER_COMMANDS, ...USER_QUERIES, ...RIGHTS_QUERIES] })
export class UsersModule {}
