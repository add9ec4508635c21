import 'reflect-metadata';
import { Controller, Get, Module } from '@nestjs/common';
import { DiscoveryModule, NestFactory } from '@nestjs/core';
import { Route } from './route.js';
import { Routes } from './routes.js';

const declared = Route('GET', '/declared', { summary: 'Declared', permission: 'VIEW_ZONE', reply: 'text/plain' });

function start(controller) {
  @Module({ imports: [DiscoveryModule], controllers: [controller], providers: [Routes] })
  class Application {}
  return NestFactory.createApplicationContext(Application, { logger: false, abortOnError: false });
}

it('refuses to start with a route that declares no permission', async () => {
  @Controller()
  class Careless {
    @declared good() {}
    @Get('/open') open() {}
  }
  await expect(start(Careless)).rejects.toThrow('The route Careless.open declares no permission.');
});

it('knows each declared route by its method and path', async () => {
  @Controller()
  class Careful {
    @declared good() {}
    notARoute() {}
  }
  const routes = (await start(Careful)).get(Routes);
  expect(['GET', 'HEAD', 'POST'].map((method) => routes.at(method, '/declared')?.permission)).toEqual([
    'VIEW_ZONE',
    'VIEW_ZONE',
    undefined,
  ]);
});
