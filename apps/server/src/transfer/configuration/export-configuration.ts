import { dump } from 'js-yaml';
import {
  type Collector,
  type Directory,
  existing,
  isLive,
  membershipsOf,
  nameKey,
  type Organization,
  PERMISSIONS,
  permissionsOf,
  permissionWithId,
  roleOf,
  timeText,
  untilReady,
  type User,
  type Zone,
} from '#domain';
import { Pace } from '../pace.js';
import type { Source } from '../source.js';
import { FORMAT_VERSION } from './format.js';

export const FORMATS = ['yaml', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export interface UserEntry {
  readonly username: string;
  readonly fullName?: string | null;
  readonly email?: string | null;
  readonly enabled?: boolean;
  readonly home?: string | null;
  readonly memberships: { organization: string; roles: (string | { role: string; expiresAt: string })[] }[];
}

/** By code unit, so that the order does not depend on the server's locale. */
function sorted<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, key: nameKey(nameOf(item)) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ item }) => item);
}

function byName<T extends { name: string }>(items: readonly T[]): T[] {
  return sorted(items, ({ name }) => name);
}

async function paced<T, Entry>(items: readonly T[], entryOf: (item: T) => Entry): Promise<Entry[]> {
  const entries: Entry[] = [];
  const pace = new Pace();
  for (const item of items) {
    entries.push(await untilReady(() => entryOf(item)));
    if (pace.isDue) await pace.rest();
  }
  return entries;
}

function collectorEntry(state: Directory, collector: Collector): object {
  const { id, name, enabled, rescanMinutes, methods, remoteSystemId } = collector;
  const remoteSystem = remoteSystemId && existing(state, 'remoteSystems', remoteSystemId).name;
  const { target, avoid, stop } = existing(state, 'collectorLists', id).networks;
  return { name, enabled, rescanMinutes, methods, remoteSystem, networks: { target, avoid, stop } };
}

function zoneEntry(state: Directory, { id, name, isDefault, description }: Zone): object {
  const { known, eligible, internal, avoid } = existing(state, 'zoneLists', id).networks;
  const collectors = byName(state.where('collectors', 'zone', id)).map((collector) => collectorEntry(state, collector));
  return {
    name,
    ...(isDefault && { default: true }),
    description,
    networks: { known, eligible, internal, avoid },
    collectors,
  };
}

function organizationEntry({ state, sight }: Source, { id, name, isDefault }: Organization): object {
  const zones = (): object[] => byName(state.where('zones', 'organization', id)).map((zone) => zoneEntry(state, zone));
  return { name, ...(isDefault && { default: true }), ...(sight.zonesOf(id) && { zones: zones() }) };
}

function userEntry({ state, sight, now, personalData }: Source, user: User): UserEntry {
  const { id, username, enabled, homeId } = user;
  const seen = membershipsOf(state, user).filter(({ organizationId }) => sight.organization(organizationId));
  const unsorted = seen.map(({ organizationId, grants }) => {
    const live = grants
      .filter((grant) => isLive(grant, now))
      .map((grant) => ({ ...grant, name: roleOf(state, grant).name }));
    const roles = byName(live).map(({ name, expiresAt }) =>
      expiresAt === null ? name : { role: name, expiresAt: timeText(expiresAt) },
    );
    return { organization: existing(state, 'organizations', organizationId).name, roles };
  });
  const memberships = sorted(unsorted, ({ organization }) => organization);
  if (!sight.profile(user)) return { username, memberships };
  const fullName = user.fullName && personalData.open(id, 'fullName', user.fullName);
  const email = user.email && personalData.open(id, 'email', user.email);
  const home = homeId && existing(state, 'organizations', homeId).name;
  return { username, fullName, email, enabled, home, memberships };
}

export function userEntries(source: Source): Promise<UserEntry[]> {
  const users = source.state.all('users').filter((user) => source.sight.user(user));
  return paced(
    sorted(users, ({ username }) => username),
    (user) => userEntry(source, user),
  );
}

async function sectionsOf(source: Source): Promise<Record<string, readonly object[]>> {
  const { state, sight } = source;
  const organizations = byName(state.all('organizations').filter(({ id }) => sight.organization(id)));
  return {
    permissions: byName(state.all('permissions')).map(({ name, description }) => ({ name, description })),
    roles: byName(state.all('roles')).map((role) => ({
      name: role.name,
      permissions: byName(permissionsOf(state, role)).map(({ name }) => name),
    })),
    operations: byName([
      ...state
        .all('operations')
        .map(({ name, permissionId }) => ({ name, permission: permissionWithId(state, permissionId).name })),
      ...state.all('disabledOperations').map(({ id }) => ({ name: id, permission: PERMISSIONS.NO_ACCESS.name })),
    ]),
    ...(sight.remoteSystems && {
      remoteSystems: byName(state.all('remoteSystems')).map(({ name, kind, address }) => ({ name, kind, address })),
    }),
    organizations: await paced(organizations, (organization) => organizationEntry(source, organization)),
    users: await userEntries(source),
  };
}

/** Equal configurations give equal text, whatever their ids and histories. */
export async function exportConfiguration(source: Source, format: Format): Promise<string> {
  const sections = await sectionsOf(source);
  if (format === 'json') return `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...sections }, null, 2)}\n`;

  let text = `formatVersion: ${FORMAT_VERSION}\n`;
  for (const [name, entries] of Object.entries(sections)) {
    const pieces = await paced(entries, (entry) => dump({ [name]: [entry] }, { noRefs: true, lineWidth: -1 }));
    text += `${name}:${entries.length > 0 ? '' : ' []'}\n${pieces.map((piece) => piece.slice(name.length + 2)).join('')}`;
  }
  return text;
}
