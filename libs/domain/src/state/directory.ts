import type { CefDestination, Webhook, WebhookSecrets } from '../delivery/rows.js';
import { nameKey, usernameKey } from '../names.js';
import type * as rows from './rows.js';

export interface Rows {
  users: rows.User;
  organizations: rows.Organization;
  zones: rows.Zone;
  zoneLists: rows.ZoneLists;
  memberships: rows.Membership;
  sessions: rows.Session;
  apiKeys: rows.ApiKey;
  serviceKeys: rows.ServiceKey;
  roles: rows.Role;
  permissions: rows.Permission;
  operations: rows.Operation;
  /** The built-in operations that are set to NO_ACCESS. */
  disabledOperations: rows.Row;
  collectors: rows.Collector;
  collectorLists: rows.CollectorLists;
  remoteSystems: rows.RemoteSystem;
  configurations: rows.Configuration;
  configurationContents: rows.ConfigurationContent;
  webhooks: Webhook;
  webhookSecrets: WebhookSecrets;
  cefDestinations: CefDestination;
  lastSignIns: rows.LastSignIn;
  deleted: rows.Deleted;
  secrets: rows.Secret;
  receipts: rows.Receipt;
}

export type TableName = keyof Rows;

/** A row's key or keys in an index. Undefined leaves the row out. */
export interface KeyOf<Row> {
  (row: Row): string | readonly string[] | undefined;
  /** What rows with the same key are sorted by, if not their ids. It must tell them apart. */
  readonly order?: (row: Row) => string;
}

/** The key of an index that only marks some rows. */
export const MARKED = 'yes';

/** In place of an organization's id, the key of what belongs to none. */
export const INSTALLATION = 'installation';

export function nameWithin(parentId: string, name: string): string {
  return `${parentId}/${nameKey(name)}`;
}

export function deletedName({ kind, parentId, name }: Omit<rows.Deleted, 'id'>): string {
  return `${kind}/${nameWithin(parentId, name)}`;
}

const byName = ({ name }: { name: string }): string => nameKey(name);

function firstExpiry({ grants }: rows.Membership): number {
  return grants.reduce((first, { expiresAt }) => Math.min(first, expiresAt ?? Infinity), Infinity);
}

/** The memberships with a grant that expires, soonest first. */
const byExpiry: KeyOf<rows.Membership> = Object.assign(
  (member: rows.Membership) => (firstExpiry(member) < Infinity ? MARKED : undefined),
  {
    order: (member: rows.Membership) => `${String(firstExpiry(member)).padStart(16, '0')}/${member.id}`,
  },
);

/** The ids of built-in roles are their names, and are left out: nearly every membership has one, and nobody asks. */
function byCustomRole({ grants }: rows.Membership): string[] {
  return grants.map(({ roleId }) => roleId).filter((id) => !/^[A-Z]/.test(id));
}

const indexes = {
  users: {
    name: (user) => usernameKey(user.username),
    superuser: (user) => (user.superuser ? MARKED : undefined),
    factoryPassword: (user) => (user.password === 'factory' ? MARKED : undefined),
  },
  organizations: { name: byName },
  zones: { name: (zone) => nameWithin(zone.organizationId, zone.name), organization: (zone) => zone.organizationId },
  zoneLists: {},
  memberships: {
    user: (member) => member.userId,
    organization: (member) => member.organizationId,
    role: byCustomRole,
    expiry: byExpiry,
  },
  sessions: { user: (session) => session.userId },
  apiKeys: { user: (key) => key.userId },
  serviceKeys: {},
  roles: { name: byName, permission: (role) => role.permissionIds },
  permissions: { name: byName },
  operations: { name: byName, permission: (operation) => operation.permissionId },
  disabledOperations: {},
  collectors: {
    name: (collector) => nameWithin(collector.zoneId, collector.name),
    zone: (collector) => collector.zoneId,
    remoteSystem: (collector) => collector.remoteSystemId ?? undefined,
  },
  collectorLists: {},
  remoteSystems: { name: byName },
  configurations: { user: (saved) => saved.userId, zone: (saved) => saved.zoneIds },
  configurationContents: {},
  webhooks: { organization: (webhook) => webhook.organizationId ?? INSTALLATION },
  webhookSecrets: {},
  cefDestinations: { scope: () => INSTALLATION },
  lastSignIns: {},
  deleted: { name: deletedName, erasing: ({ erasure }) => (erasure === 'begun' ? MARKED : undefined) },
  secrets: {},
  receipts: {},
} satisfies { [T in TableName]: Record<string, KeyOf<Rows[T]>> };

export type IndexName<T extends TableName> = keyof (typeof indexes)[T] & string;

export const INDEXES: { readonly [T in TableName]: Readonly<Record<string, KeyOf<Rows[T]>>> } = indexes;

export function isTableName(name: string): name is TableName {
  return Object.hasOwn(INDEXES, name);
}

export const TABLE_NAMES = Object.keys(INDEXES).filter(isTableName);

/**
 * The installation at one revision, as rules see it. Commands get the aggregate's state and queries get a read
 * model, so each rule is written once. Rows are immutable.
 */
export interface Directory {
  get<T extends TableName>(table: T, id: string): Rows[T] | undefined;
  /** The rows with this key, in the index's order. */
  where<T extends TableName>(table: T, index: IndexName<T>, key: string): readonly Rows[T][];
}

/** A row that another row refers to, and that therefore exists. */
export function existing<T extends TableName>(directory: Directory, table: T, id: string): Rows[T] {
  const row = directory.get(table, id);
  if (!row) throw new Error(`The directory is inconsistent: ${table} has no row ${id}.`);
  return row;
}
