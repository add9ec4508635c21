import { Module } from '@nestjs/common';
import { COLLECTOR_COMMANDS } from './collectors.commands.js';
import { CollectorsController } from './collectors.controller.js';
import { COLLECTOR_QUERIES } from './collectors.queries.js';

@Module({ controllers: [CollectorsController], providers: [...COLLECTOR_COMMANDS, ...COLLECTOR_QUERIES] })
export class CollectorsModule {}
