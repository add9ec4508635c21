import { Module } from '@nestjs/common';
import { CONFIGURATION_COMMANDS } from './configurations.commands.js';
import { ConfigurationsController } from './configurations.controller.js';
import { CONFIGURATION_QUERIES } from './configurations.queries.js';

@Module({ controllers: [ConfigurationsController], providers: [...CONFIGURATION_COMMANDS, ...CONFIGURATION_QUERIES] })
export class ConfigurationsModule {}
