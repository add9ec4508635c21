import {
  type Actor,
  deleteCollector,
  deleteOperation,
  deleteOrganization,
  deletePermission,
  deleteRemoteSystem,
  deleteRole,
  deleteUser,
  deleteZone,
  type DirectoryState,
  existing,
  isLive,
  lookUpBuiltIn,
  membershipsOf,
  nameKey,
  removeMember,
  revokeRole,
  roleOf,
  type Row,
  setOperation,
  type TableName,
  type User,
  type Zone,
} from '#domain';
import type { Findings } from '../files/findings.js';
import type { Step, Trial } from '../importing/step.js';
import { type Sight, sightOf } from '../source.js';
import type { ConfigurationFile, Entry, ListedUser, OrganizationEntry } from './format.js';

function byName<Named extends Entry<{ name: string }>>(entries: readonly Named[]): Map<string, Named> {
  return new Map(entries.map((entry) => [nameKey(entry.fields.name), entry]));
}

/** A list that the file leaves out prunes nothing. */
function unlisted<Named extends { name: string }>(
  rows: readonly Named[],
  entries: readonly Entry<{ name: string }>[] | undefined,
): Named[] {
  const listed = entries && byName(entries);
  return listed ? rows.filter(({ name }) => !listed.has(nameKey(name))) : [];
}

/** Goes by id, so that it cannot hit something that has taken the name since the check. */
function removal(
  table: TableName,
  { id }: Row,
  field: string,
  remove: (trial: Trial, reference: string) => void,
): Step {
  return {
    field,
    take(trial) {
      if (trial.state.get(table, id)) remove(trial, `id:${id}`);
    },
  };
}

/** The steps that remove what the caller can see and the file does not list. */
export class Pruning {
  private readonly state: DirectoryState;
  private readonly sight: Sight;
  /** A membership in the file keeps its organization, listed or not. */
  private readonly inhabited = new Set<string>();

  constructor(
    private readonly file: ConfigurationFile,
    private readonly trial: Trial,
    private readonly actor: Actor,
    private readonly findings: Findings,
  ) {
    this.state = trial.state;
    this.sight = sightOf(trial.state, actor);
    for (const { fields, memberships = [] } of file.users ?? []) {
      if (fields.home) this.inhabited.add(nameKey(fields.home));
      for (const membership of memberships) this.inhabited.add(nameKey(membership.fields.organization));
    }
  }

  /** Before all else, since the file may need these routes. */
  *enableRoutes(): Generator<Step> {
    const { builtIns } = this.trial;
    const disabled = this.state.all('disabledOperations').map(({ id }) => ({ id, name: id }));
    for (const row of unlisted(disabled, this.file.operations)) {
      const permission = lookUpBuiltIn(builtIns, row.name)?.permission;
      if (!permission) continue;
      yield removal('disabledOperations', row, `the NO_ACCESS of ${row.name}`, (trial, operation) =>
        trial.run('setOperation', setOperation, { operation, permission, builtIns }),
      );
    }
  }

  /** Each thing goes before what it uses. */
  *remove(): Generator<Step> {
    const { state, file, sight } = this;
    const emptied = yield* this.zones();
    for (const row of unlisted(sight.remoteSystems ? state.all('remoteSystems') : [], file.remoteSystems)) {
      yield removal('remoteSystems', row, `remote system ${row.name}`, (trial, remoteSystem) =>
        trial.run('deleteRemoteSystem', deleteRemoteSystem, { remoteSystem }),
      );
    }
    yield* this.users();
    for (const row of emptied) {
      yield removal('organizations', row, `organization ${row.name}`, (trial, organization) =>
        trial.run('deleteOrganization', deleteOrganization, { organization }),
      );
    }
    for (const row of unlisted(state.all('operations'), file.operations)) {
      yield removal('operations', row, `operation ${row.name}`, (trial, operation) =>
        trial.run('deleteOperation', deleteOperation, { operation, builtIns: trial.builtIns }),
      );
    }
    for (const row of unlisted(state.all('roles'), file.roles)) {
      yield removal('roles', row, `role ${row.name}`, (trial, role) => trial.run('deleteRole', deleteRole, { role }));
    }
    for (const row of unlisted(state.all('permissions'), file.permissions)) {
      yield removal('permissions', row, `permission ${row.name}`, (trial, permission) =>
        trial.run('deletePermission', deletePermission, { permission }),
      );
    }
  }

  /** Returns the organizations that are to go. */
  private *zones(): Generator<Step, (Row & { name: string })[]> {
    const { state, sight, findings, file } = this;
    if (!file.organizations) return [];
    const listed = byName(file.organizations);
    const emptied = [];
    for (const { id, name, isDefault } of state.all('organizations')) {
      const entry = listed.get(nameKey(name));
      if (!sight.organization(id)) continue;
      if (!entry && this.inhabited.has(nameKey(name))) {
        findings.note(`Kept the organization ${name}, in which the file lists members.`);
        continue;
      }
      const zones = sight.zonesOf(id) ? [...state.where('zones', 'organization', id)] : [];
      yield* this.zonesOf({ id, name }, zones, entry ? entry.zones : []);
      if (entry) continue;
      if (isDefault || zones.some((zone) => zone.isDefault))
        findings.note(`Kept the organization ${name}, which is or holds a default.`);
      else emptied.push({ id, name });
    }
    return emptied;
  }

  private *zonesOf(
    parent: Row & { name: string },
    zones: readonly Zone[],
    entries: OrganizationEntry['zones'],
  ): Generator<Step> {
    if (!entries) return;
    const listed = byName(entries);
    for (const row of zones) {
      const entry = listed.get(nameKey(row.name));
      const path = `${parent.name}/${row.name}`;
      const address = { organization: `id:${parent.id}`, zone: `id:${row.id}` };
      if (!entry && row.isDefault) this.findings.note(`Kept the default zone ${path}.`);
      else if (!entry)
        yield removal('zones', row, `zone ${path}`, (trial) => trial.run('deleteZone', deleteZone, address));
      for (const inner of unlisted(this.state.where('collectors', 'zone', row.id), entry?.collectors)) {
        yield removal('collectors', inner, `collector ${path}/${inner.name}`, (trial, collector) =>
          trial.run('deleteCollector', deleteCollector, { ...address, collector }),
        );
      }
    }
  }

  /** The caller comes last, since the others' turns may need the rights that theirs takes away. */
  private *users(): Generator<Step> {
    const { state, sight, actor, file } = this;
    if (!file.users) return;
    const listed = new Map(file.users.map((entry) => [nameKey(entry.fields.username), entry]));
    const others = state.all('users').filter((user) => user.id !== actor.user.id && sight.user(user));
    for (const user of [...others, existing(state, 'users', actor.user.id)]) {
      const entry = listed.get(nameKey(user.username));
      if (entry) yield* this.memberships(user, entry.memberships, entry.fields.home);
      else if (user.id === actor.user.id) this.findings.note(`Kept ${user.username}, who is importing.`);
      // A guest's account is not the caller's to delete.
      else if (!sight.profile(user)) yield* this.memberships(user, []);
      else if (user.superuser) this.findings.note(`Kept ${user.username}, who is a superuser.`);
      else {
        yield removal('users', user, `user ${user.username}`, (trial, reference) => {
          if (!existing(trial.state, 'users', user.id).superuser)
            trial.run('deleteUser', deleteUser, { user: reference });
        });
      }
    }
  }

  private *memberships(user: User, entries: ListedUser['memberships'], home?: string | null): Generator<Step> {
    const { state, sight, actor } = this;
    if (!entries) return;
    const listed = new Map(entries.map((entry) => [nameKey(entry.fields.organization), entry]));
    for (const row of membershipsOf(state, user).filter(({ organizationId }) => sight.organization(organizationId))) {
      const { name } = existing(state, 'organizations', row.organizationId);
      const address = { organization: `id:${row.organizationId}`, user: `id:${user.id}` };
      const entry = listed.get(nameKey(name));
      if (!entry && nameKey(home ?? '') !== nameKey(name)) {
        yield removal('memberships', row, `${user.username} from ${name}`, (trial) =>
          trial.run('removeMember', removeMember, address),
        );
        continue;
      }
      if (entry && !entry.grants) continue;
      const live = entry?.grants?.filter(({ fields }) => isLive({ expiresAt: fields.expiresAt ?? null }, actor.now));
      const wanted = new Set(live?.map(({ fields }) => nameKey(fields.role)));
      for (const role of row.grants.map((grant) => roleOf(state, grant))) {
        if (wanted.has(nameKey(role.name))) continue;
        yield removal('memberships', row, `${user.username} as ${role.name} in ${name}`, (trial) =>
          trial.run('revokeRole', revokeRole, { ...address, role: `id:${role.id}` }),
        );
      }
    }
  }
}
