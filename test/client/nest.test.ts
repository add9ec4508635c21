import { Controller, Get, Logger, Module, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { RequirePermission, ZonewardenGuard, ZonewardenModule } from 'zonewarden/nest';
import { createApplication } from '../../examples/nest/application.js';
import { send } from '../support/api.js';
import { startService } from '../support/service.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';
import { answer, refuse, startProxy, staySilent } from './proxy.js';

const REPORT = '/customers/New%20York/sites/Campus/report';
const applications = [];
let service, proxy, token, ids;

/** Gives a way to call the application as a user. */
async function serve(created) {
  const application = await created;
  applications.push(application);
  await application.listen(0, '127.0.0.1');
  const url = await application.getUrl();
  return (user, path, method = 'GET') => send(url, method, path, undefined, user ? { 'x-user': user } : {});
}

beforeAll(async () => {
  Logger.overrideLogger(false);
  service = await startService();
  proxy = await startProxy(service.url);
  const { admin } = service;
  ids = await foundTwoCities(service);
  await admin.ok.post(`${NEW_YORK}/zones`, { name: 'Pier/9' });
  await admin.ok.put('/v1/operations/reports.export', { permission: 'MANAGE_ZONES' });
  for (const [username, role] of Object.entries({ ada: 'Viewer', meg: 'Manager', sam: 'SysAdmin' })) {
    await admin.ok.post('/v1/users', { username, grants: [{ organization: 'New York', role }] });
  }
  ({ token } = await admin.ok.post('/v1/service-keys', { name: 'reports', scopes: ['check'] }));
});
beforeEach(() => proxy.plan());
afterAll(async () => {
  await Promise.all(applications.map((application) => application.close()));
  await proxy.stop();
  await service.stop();
});

describe('the example application', () => {
  let call;
  beforeAll(async () => {
    call = await serve(createApplication(proxy.url, token));
  });

  it.each([
    ['ada', 'GET', REPORT, 200],
    ['ada', 'POST', `${REPORT}/exports`, 403],
    ['meg', 'POST', `${REPORT}/exports`, 201],
    ['ada', 'GET', '/customers/London/sites/Docklands/report', 403],
    ['ada', 'GET', '/customers/New%20York/sites/Pier%2F9/report', 200],
    ['ada', 'GET', '/customers/New%20York%2FPier/sites/9/report', 403],
    ['admin', 'GET', '/customers/New%20York/sites/Nowhere/report', 403],
    ['nobody', 'GET', REPORT, 403],
    [undefined, 'GET', REPORT, 401],
  ])('answers %s on %s %s with %i', async (user, method, path, status) => {
    expect((await call(user, path, method)).status).toBe(status);
  });

  it('follows a grant and its revocation at once, and keeps the reason to itself', async () => {
    const grant = `${NEW_YORK}/members/sam/roles/Viewer`;
    await service.admin.ok.put(grant);
    expect((await call('sam', REPORT)).body).toEqual({ report: 'All is well at Campus.' });
    await service.admin.ok.delete(grant);
    expect((await call('sam', REPORT)).body).toEqual({ message: 'Forbidden', statusCode: 403 });
  });

  it.each([
    ['is silent', staySilent, 503],
    ['drops the connection', (response) => response.destroy(), 503],
    ['is unavailable', refuse(503, 'unavailable', '60'), 503],
    ['refuses the key', refuse(401, 'unauthenticated'), 503],
    ['is replaced by a web page', answer(200, '<html>'), 503],
    ['gives no plain yes', answer(200, '{"allowed":"false"}'), 403],
  ])('denies when the service %s', async (_, fault, status) => {
    proxy.plan(fault, fault, fault);
    expect((await call('ada', REPORT)).status).toBe(status);
  });

  it('denies once the service has gone', async () => {
    const door = await startProxy(service.url);
    const callThrough = await serve(createApplication(door.url, token));
    expect((await callThrough('ada', REPORT)).status).toBe(200);
    await door.stop();
    expect((await callThrough('ada', REPORT)).status).toBe(503);
  });
});

describe('an application with its own sign-in and settings', () => {
  const signIn = {
    canActivate(context) {
      const request = context.switchToHttp().getRequest();
      request.user = { username: request.headers['x-user'] };
      return true;
    },
  };

  @Controller()
  @UseGuards(signIn)
  class Places {
    @Get('open') open() {}
    @Get('system') @RequirePermission('MANAGE_SYSTEM') system() {}
    @Get('placeless') @RequirePermission('VIEW_ZONE') placeless() {}
    @Get('unstated') @UseGuards(ZonewardenGuard) unstated() {}
    @Get('misnamed/:org') @RequirePermission('VIEW_ZONE', { organization: 'org', zone: 'zone' }) misnamed() {}
    @Get('empty') @RequirePermission('NONE', () => ({})) empty() {}
    @Get('found') @RequirePermission('VIEW_ZONE', async ({ query }) => ({ zone: query.zone })) found() {}
  }

  @Controller('both/:org')
  @RequirePermission('VIEW_ZONE', { organization: 'org' })
  @UseGuards(signIn)
  class Both {
    @Get() view() {}
    @Get('system') @RequirePermission({ permission: 'MANAGE_SYSTEM' }) system() {}
  }

  let call;
  beforeAll(async () => {
    @Module({ providers: [{ provide: 'key', useValue: token }], exports: ['key'] })
    class Settings {}
    @Module({ controllers: [Places, Both] })
    class Feature {}
    const useFactory = async (key) => ({ url: proxy.url, token: key, consistency: 'full' });
    @Module({ imports: [Feature, ZonewardenModule.forRootAsync({ imports: [Settings], inject: ['key'], useFactory })] })
    class Root {}
    call = await serve(NestFactory.create(Root, new FastifyAdapter(), { abortOnError: false }));
  });

  it.each([
    [undefined, '/open', 200],
    [undefined, '/system', 401],
    ['sam', '/system', 200],
    ['ada', '/system', 403],
    ['admin', '/placeless', 403],
    ['admin', '/unstated', 403],
    ['admin', '/misnamed/London', 403],
    ['admin', '/empty', 403],
    ['admin', '/found', 403],
    ['admin', '/found?zone=a&zone=b', 403],
    ['ada', '/both/New%20York', 200],
    ['sam', '/both/New%20York', 403],
    ['ada', '/both/New%20York/system', 403],
    ['sam', '/both/New%20York/system', 403],
  ])('answers %s on %s with %i', async (user, path, status) => {
    expect((await call(user, path)).status).toBe(status);
  });

  it('takes the place from a function', async () => {
    expect((await call('ada', `/found?zone=id:${ids.campus}`)).status).toBe(200);
  });

  it('asks once about each requirement', async () => {
    expect((await call('admin', '/both/London/system')).status).toBe(200);
    expect(
      proxy.requests.map(({ body }) => JSON.parse(body)).sort((a, b) => a.permission.localeCompare(b.permission)),
    ).toEqual([
      { user: 'admin', permission: 'MANAGE_SYSTEM', consistency: 'full' },
      { user: 'admin', permission: 'VIEW_ZONE', organization: 'London', consistency: 'full' },
    ]);
  });
});
