import { type INestApplication, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ZonewardenModule } from 'zonewarden/nest';
import { ReportsController } from './reports.controller.js';

export function createApplication(url: string, token: string | undefined): Promise<INestApplication> {
  @Module({
    // The header stands in for your own sign-in. Anyone can send it, so never trust one in a real application.
    imports: [ZonewardenModule.forRoot({ url, token, user: (request) => request.headers['x-user'] })],
    controllers: [ReportsController],
  })
  class ReportsModule {}

  return NestFactory.create(ReportsModule, new FastifyAdapter());
}
