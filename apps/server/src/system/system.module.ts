import { Module } from '@nestjs/common';
import { RebuildController, RebuildReadModelsHandler } from './rebuild.controller.js';
import { SystemController } from './system.controller.js';

@Module({ controllers: [SystemController, RebuildController], providers: [RebuildReadModelsHandler] })
export class SystemModule {}
