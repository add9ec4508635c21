import { Module } from '@nestjs/common';
import { ZONE_COMMANDS } from './zones.commands.js';
import { ZonesController } from './zones.controller.js';
import { ZONE_QUERIES } from './zones.queries.js';

@Module({ controllers: [ZonesController], providers: [...ZONE_COMMANDS, ...ZONE_QUERIES] })
export class ZonesModule {}
