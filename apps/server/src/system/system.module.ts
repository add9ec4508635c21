import { Module } from '@nestjs/common';
import { Metrics } from './metrics.js';
import { RebuildController, RebuildReadModelsHandler } from './rebuild.controller.js';
import { SystemController } from './system.controller.js';

@Module({ controllers: [SystemController, RebuildController], providers: [Metrics, RebuildReadModelsHandler] })
export class SystemModule {}
