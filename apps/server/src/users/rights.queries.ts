import {
  ANYWHERE,
  findVisibleOrganization,
  findVisibleUser,
  mayCall,
  permissionsFromRoles,
  type Reference,
  rightsOverUser,
} from '#domain';
import { actorOf, answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './users.dto.js';

type Rights = Shape<dto.Rights>;

interface Targets {
  organization?: Reference;
  user?: Reference;
}

export class GetOwnRights extends DirectoryQuery<Targets, Rights> {}

async function getOwnRights(reading: Reading, { organization, user }: Targets): Promise<Rights> {
  const { view, builtIns } = reading;
  const actor = actorOf(reading);
  const place =
    organization === undefined
      ? ANYWHERE
      : await view.read(() => findVisibleOrganization(view, actor, organization).id);
  const open = await view.readEach([...builtIns.values()], (route) =>
    mayCall(view, actor, route, place) ? [route.operation] : [],
  );
  return view.read(() => ({
    superuser: actor.user.superuser,
    operations: open.flat().sort(),
    permissions: permissionsFromRoles(view, actor, place),
    ...(user !== undefined && { user: rightsOverUser(view, actor, findVisibleUser(view, actor, user)) }),
  }));
}

export const RIGHTS_QUERIES = [answeredBy(GetOwnRights, getOwnRights)];
