import { Module } from '@nestjs/common';
import { RolesController } from './roles.controller.js';
import { ROLE_QUERIES } from './roles.queries.js';

@Module({ controllers: [RolesController], providers: ROLE_QUERIES })
export class RolesModule {}
