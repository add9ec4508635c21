import { ApiKeys } from './api-keys.js';
import { Audit } from './audit.js';
import { type Answer, ask, type BatchAnswer, type CheckOptions, type Question } from './checks.js';
import { CefDestinations } from './cef-destinations.js';
import { Collectors } from './collectors.js';
import { Configurations } from './configurations.js';
import { Events } from './events.js';
import { Me } from './me.js';
import { Members } from './members.js';
import { Operations } from './operations.js';
import type { ClientOptions } from './options.js';
import { Organizations } from './organizations.js';
import { Permissions } from './permissions.js';
import { ReachLists } from './reach.js';
import { RemoteSystems } from './remote-systems.js';
import type { AtRevision } from './replies.js';
import { Roles } from './roles.js';
import { ServiceKeys } from './service-keys.js';
import { Sessions } from './sessions.js';
import { type FeedBatch, subscribe, type SubscribeOptions } from './subscription.js';
import { System } from './system.js';
import { Transfer } from './transfer.js';
import { path } from './transport/path.js';
import { type Settings, settingsOf } from './transport/settings.js';
import { Transport } from './transport/transport.js';
import { Users } from './users.js';
import { Webhooks } from './webhooks.js';
import { Zones } from './zones.js';

/** A client of one server, as one caller. Things are named in any letter case, or as `id:<id>`. */
export class Zonewarden {
  readonly apiKeys: ApiKeys;
  readonly audit: Audit;
  readonly cefDestinations: CefDestinations;
  readonly collectors: Collectors;
  readonly configurations: Configurations;
  readonly events: Events;
  readonly me: Me;
  readonly members: Members;
  readonly operations: Operations;
  readonly organizations: Organizations;
  readonly permissions: Permissions;
  readonly reach: ReachLists;
  readonly remoteSystems: RemoteSystems;
  readonly roles: Roles;
  readonly serviceKeys: ServiceKeys;
  readonly sessions: Sessions;
  readonly system: System;
  readonly transfer: Transfer;
  readonly users: Users;
  readonly webhooks: Webhooks;
  readonly zones: Zones;
  readonly #settings: Settings;
  readonly #transport: Transport;

  constructor(options: ClientOptions) {
    this.#settings = settingsOf(options);
    this.#transport = new Transport(this.#settings);
    this.apiKeys = new ApiKeys(this.#transport);
    this.audit = new Audit(this.#transport);
    this.cefDestinations = new CefDestinations(this.#transport);
    this.collectors = new Collectors(this.#transport);
    this.configurations = new Configurations(this.#transport);
    this.events = new Events(this.#transport);
    this.me = new Me(this.#transport);
    this.members = new Members(this.#transport);
    this.operations = new Operations(this.#transport);
    this.organizations = new Organizations(this.#transport);
    this.permissions = new Permissions(this.#transport);
    this.reach = new ReachLists(this.#transport);
    this.remoteSystems = new RemoteSystems(this.#transport);
    this.roles = new Roles(this.#transport);
    this.serviceKeys = new ServiceKeys(this.#transport);
    this.sessions = new Sessions(this.#transport);
    this.system = new System(this.#transport);
    this.transfer = new Transfer(this.#transport);
    this.users = new Users(this.#transport);
    this.webhooks = new Webhooks(this.#transport);
    this.zones = new Zones(this.#transport);
  }

  get url(): string {
    return this.#settings.url;
  }

  /** A client with the same settings, as another caller. */
  withToken(token: string | undefined): Zonewarden {
    return new Zonewarden({ ...this.#settings, token });
  }

  /** May this user do this here? A denial is an answer, not an error: look at `allowed`. */
  check(question: Question, options?: CheckOptions): Promise<AtRevision<Answer>> {
    return ask(this.#transport, path`/v1/check`, question, options);
  }

  /** Up to 1,000 checks, answered in order and at one revision. */
  checkBatch(checks: readonly Question[], options?: CheckOptions): Promise<BatchAnswer> {
    return ask(this.#transport, path`/v1/check/batch`, { checks }, options);
  }

  /** Follows the feed, in order and through any outage, until the loop is left or the server refuses. */
  subscribe(options?: SubscribeOptions): AsyncGenerator<FeedBatch, never> {
    return subscribe(this.#transport, options);
  }
}
