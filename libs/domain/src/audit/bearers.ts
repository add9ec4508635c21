import { seesOrganization } from '../access/visibility.js';
import { lookUpOrganization, lookUpUser, lookUpZone } from '../lookup.js';
import { idIn, type Reference } from '../names.js';
import { invalid } from '../refusal.js';
import type { Caller } from '../rule.js';
import { deletedName, type Directory } from '../state/directory.js';
import type { Deleted, Row } from '../state/rows.js';

// To an auditor a name means whatever bears it now, and whatever was deleted under it. These give the ids.

function bearers(
  directory: Directory,
  kind: Deleted['kind'],
  reference: Reference,
  live: Row | undefined,
  parentId = '',
): string[] {
  const id = idIn(reference);
  if (id !== undefined) return [id];
  const deleted = directory.where('deleted', 'name', deletedName({ kind, parentId, name: reference }));
  return [...(live ? [live] : []), ...deleted].map((row) => row.id);
}

export function usersCalled(directory: Directory, reference: Reference): string[] {
  return bearers(directory, 'user', reference, lookUpUser(directory, reference));
}

export function organizationsCalled(directory: Directory, caller: Caller, reference: Reference): string[] {
  const ids = bearers(directory, 'organization', reference, lookUpOrganization(directory, reference));
  return ids.filter((id) => seesOrganization(directory, caller, id));
}

/** `path` is `Organization/Zone` or `id:<id>`. */
export function zonesCalled(directory: Directory, caller: Caller, path: string): string[] {
  const slash = path.indexOf('/');
  if (slash < 0) {
    const id = idIn(path);
    if (id === undefined) throw invalid('zone', 'must be "Organization/Zone" or "id:<id>"');
    return [id];
  }
  const name = path.slice(slash + 1);
  return organizationsCalled(directory, caller, path.slice(0, slash)).flatMap((organizationId) =>
    bearers(directory, 'zone', name, lookUpZone(directory, organizationId, name), organizationId),
  );
}
