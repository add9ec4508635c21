import { Module } from '@nestjs/common';
import { ChecksController } from './checks.controller.js';
import { CHECK_QUERIES } from './checks.queries.js';
import { DirectChecks } from './direct-checks.js';

@Module({ controllers: [ChecksController], providers: [...CHECK_QUERIES, DirectChecks] })
export class ChecksModule {}
