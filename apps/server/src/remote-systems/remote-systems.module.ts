import { Module } from '@nestjs/common';
import { REMOTE_SYSTEM_COMMANDS } from './remote-systems.commands.js';
import { RemoteSystemsController } from './remote-systems.controller.js';
import { REMOTE_SYSTEM_QUERIES } from './remote-systems.queries.js';

@Module({ controllers: [RemoteSystemsController], providers: [...REMOTE_SYSTEM_COMMANDS, ...REMOTE_SYSTEM_QUERIES] })
export class RemoteSystemsModule {}
