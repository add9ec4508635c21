import {
  type BuiltInOperation,
  lookUpBuiltIn,
  lookUpNamed,
  notFound,
  permissionOfBuiltIn,
  permissionWithId,
  type Reference,
  type Rows,
} from '#domain';
import type { View } from '#read-model';
import { builtInFirst, matches, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './operations.dto.js';

type Operation = Shape<dto.Operation>;
type Candidate = Rows['operations'] | (BuiltInOperation & { id: string });

export class ListOperations extends DirectoryQuery<Paging, Page<Operation>> {}
export class GetOperation extends DirectoryQuery<{ operation: Reference }, Operation> {}

function present(view: View, found: Rows['operations'] | BuiltInOperation): Operation {
  if ('operation' in found) {
    const { operation: name, permission: declaredPermission } = found;
    return { id: name, name, permission: permissionOfBuiltIn(view, found).name, builtIn: true, declaredPermission };
  }
  const { id, name, permissionId, version } = found;
  return { id, name, permission: permissionWithId(view, permissionId).name, builtIn: false, version };
}

function listOperations({ view, builtIns }: Reading, paging: Paging): Promise<Page<Operation>> {
  const own = [...builtIns.values()]
    .filter(({ operation }) => matches(paging, operation))
    .map((route) => ({ ...route, id: route.operation }));
  return pageOf(view, builtInFirst<Candidate>(own, stored(view, 'operations', paging)), paging, (found) =>
    present(view, found),
  );
}

function getOperation({ view, builtIns }: Reading, { operation }: { operation: Reference }): Promise<Operation> {
  return view.read(() => {
    const found = lookUpBuiltIn(builtIns, operation) ?? lookUpNamed(view, 'operations', operation);
    if (!found) throw notFound('operation', operation);
    return present(view, found);
  });
}

export const OPERATION_QUERIES = [answeredBy(ListOperations, listOperations), answeredBy(GetOperation, getOperation)];
