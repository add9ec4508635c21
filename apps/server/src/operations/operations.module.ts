import { Module } from '@nestjs/common';
import { OPERATION_COMMANDS } from './operations.commands.js';
import { OperationsController } from './operations.controller.js';
import { OPERATION_QUERIES } from './operations.queries.js';

@Module({ controllers: [OperationsController], providers: [...OPERATION_COMMANDS, ...OPERATION_QUERIES] })
export class OperationsModule {}
