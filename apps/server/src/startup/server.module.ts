import { type DynamicModule, Module } from '@nestjs/common';
import { APP_GUARD, DiscoveryModule } from '@nestjs/core';
import { CqrsModule } from '@nestjs/cqrs';
import { Keyring, PersonalData, Replica } from '#event-log';
import { ReadModel } from '#read-model';
import { AuditModule } from '../audit/audit.module.js';
import { Erasures } from '../audit/erasures.js';
import { Refusals } from '../audit/refusals.js';
import { AuthzenModule } from '../authzen/authzen.module.js';
import { CefModule } from '../cef/cef.module.js';
import { ChecksModule } from '../checks/checks.module.js';
import { CollectorsModule } from '../collectors/collectors.module.js';
import { ConfigurationsModule } from '../configurations/configurations.module.js';
import { ConsoleCookie } from '../credentials/console-cookie.js';
import { CredentialsModule } from '../credentials/credentials.module.js';
import { Passwords } from '../credentials/passwords.js';
import { Tokens } from '../credentials/tokens.js';
import { ProgressStore } from '../delivery/progress.js';
import { Clock } from '../directory/clock.js';
import { CommandRunner } from '../directory/commands.js';
import { QueryRunner } from '../directory/queries.js';
import { Writer } from '../directory/writer.js';
import { Feed } from '../feed/feed.js';
import { FeedModule } from '../feed/feed.module.js';
import { Gate } from '../http/gate.js';
import { RouteGuard } from '../http/route-guard.js';
import { Routes } from '../http/routes.js';
import { OperationsModule } from '../operations/operations.module.js';
import { OrganizationsModule } from '../organizations/organizations.module.js';
import { RemoteSystemsModule } from '../remote-systems/remote-systems.module.js';
import { RolesModule } from '../roles/roles.module.js';
import { Metrics } from '../system/metrics.js';
import { Rebuilds } from '../system/rebuilds.js';
import { SystemModule } from '../system/system.module.js';
import { TransferModule } from '../transfer/transfer.module.js';
import { UsersModule } from '../users/users.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { ZonesModule } from '../zones/zones.module.js';
import type { Engine } from './engine.js';
import { SETTINGS, type Settings } from './settings.js';

@Module({
  imports: [
    CqrsModule.forRoot(),
    DiscoveryModule,
    ChecksModule,
    AuthzenModule,
    CredentialsModule,
    UsersModule,
    OrganizationsModule,
    ZonesModule,
    CollectorsModule,
    RemoteSystemsModule,
    ConfigurationsModule,
    RolesModule,
    OperationsModule,
    TransferModule,
    AuditModule,
    FeedModule,
    WebhooksModule,
    CefModule,
    SystemModule,
  ],
  providers: [{ provide: APP_GUARD, useClass: RouteGuard }],
})
class ServerModule {}

export function serverModule(engine: Engine, settings: Settings): DynamicModule {
  const providers = [
    { provide: SETTINGS, useValue: settings },
    { provide: Clock, useValue: engine.clock },
    { provide: Keyring, useValue: engine.keyring },
    { provide: PersonalData, useValue: engine.personalData },
    { provide: Passwords, useValue: engine.passwords },
    { provide: Replica, useValue: engine.replica },
    { provide: Writer, useValue: engine.writer },
    { provide: ReadModel, useValue: engine.readModel },
    { provide: Rebuilds, useValue: engine.rebuilds },
    { provide: Erasures, useValue: engine.erasures },
    { provide: Feed, useValue: engine.feed },
    { provide: ProgressStore, useValue: engine.progress },
    Refusals,
    Metrics,
    Tokens,
    ConsoleCookie,
    Gate,
    Routes,
    CommandRunner,
    QueryRunner,
  ];
  return { module: ServerModule, global: true, providers, exports: providers };
}
