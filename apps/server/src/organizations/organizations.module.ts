import { Module } from '@nestjs/common';
import { ORGANIZATION_COMMANDS } from './organizations.commands.js';
import { OrganizationsController } from './organizations.controller.js';
import { ORGANIZATION_QUERIES } from './organizations.queries.js';

@Module({ controllers: [OrganizationsController], providers: [...ORGANIZATION_COMMANDS, ...ORGANIZATION_QUERIES] })
export class OrganizationsModule {}
