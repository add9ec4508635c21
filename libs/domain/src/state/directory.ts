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
  secrets: rows.Secret;
  receipts: rows.Receipt;
}

export type TableName = keyof Rows;

/** A row's key in an index. Undefined leaves the row out. */
export type KeyOf<Row> = (row: Row) => string | undefined;

/** The key of an index that only marks some rows. */
export const MARKED = 'yes';

export function nameWithin(parentId: string, name: string): string {
  return `${parentId}/${nameKey(name)}`;
}

const indexes = {
  users: {
    name: (user) => usernameKey(user.username),
    superuser: (user) => (user.superuser ? MARKED : undefined),
    factoryPassword: (user) => (user.password === 'factory' ? MARKED : undefined),
  },
  organizations: { name: (organization) => nameKey(organization.name) },
  zones: { name: (zone) => nameWithin(zone.organizationId, zone.name), organization: (zone) => zone.organizationId },
  zoneLists: {},
  memberships: { user: (member) => member.userId, organization: (member) => member.organizationId },
  sessions: { user: (session) => session.userId },
  apiKeys: { user: (key) => key.userId },
  serviceKeys: {},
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
  /** The rows with this key, in the order of their ids. */
  where<T extends TableName>(table: T, index: IndexName<T>, key: string): readonly Rows[T][];
}

/** A row that another row refers to, and that therefore exists. */
export function existing<T extends TableName>(directory: Directory, table: T, id: string): Rows[T] {
  const row = directory.get(table, id);
  if (!row) throw new Error(`The directory is inconsistent: ${table} has no row ${id}.`);
  return row;
}
