import { Module } from '@nestjs/common';
import { ChecksController } from './checks.controller.js';
import { CHECK_QUERIES } from './checks.queries.js';

@Module({ controllers: [ChecksController], providers: CHECK_QUERIES })
export class ChecksModule {}
