import { Module } from '@nestjs/common';
import { AuthzenController } from './authzen.controller.js';
import { AUTHZEN_QUERIES } from './authzen.queries.js';
import { DiscoveryController } from './discovery.controller.js';

@Module({ controllers: [AuthzenController, DiscoveryController], providers: AUTHZEN_QUERIES })
export class AuthzenModule {}
