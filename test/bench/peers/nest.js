// A Nest route with a guard, class-validator and the query bus, which does nothing. Decorators are applied by hand.
import 'reflect-metadata';
import { Body, Controller, HttpCode, Inject, Module, Post, UseGuards, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CqrsModule, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { IsString } from 'class-validator';

class Question {}
for (const field of ['user', 'permission', 'zone']) IsString()(Question.prototype, field);

class Check {}

class Handler {
  async execute() {
    return { allowed: false };
  }
}
QueryHandler(Check)(Handler);

class Checks {
  constructor(queries) {
    this.queries = queries;
  }

  check() {
    return this.queries.execute(new Check());
  }
}
const route = [Checks.prototype, 'check', Object.getOwnPropertyDescriptor(Checks.prototype, 'check')];
for (const decorate of [Post('v1/check'), HttpCode(200), UseGuards({ canActivate: () => true })]) decorate(...route);
Body(new ValidationPipe({ expectedType: Question }))(Checks.prototype, 'check', 0);
Reflect.defineMetadata('design:paramtypes', [Question], Checks.prototype, 'check');
Inject(QueryBus)(Checks, undefined, 0);
Controller()(Checks);

class Root {}
Module({ imports: [CqrsModule.forRoot()], controllers: [Checks], providers: [Handler] })(Root);

const app = await NestFactory.create(Root, new FastifyAdapter(), { logger: false });
await app.listen(Number(process.argv[2]), '127.0.0.1');
