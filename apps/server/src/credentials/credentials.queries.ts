import { findKeyOwner, type Key as KeyRow, type Reference, timeText } from '#domain';
import { type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { actorOf, answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './credentials.dto.js';

type Key = Shape<dto.Key>;
type ServiceKey = Shape<dto.ServiceKey>;

export class ListApiKeys extends DirectoryQuery<Paging & { user: Reference }, Page<Key>> {}
export class ListServiceKeys extends DirectoryQuery<Paging, Page<ServiceKey>> {}

function present({ id, name, createdAt, expiresAt }: KeyRow): Key {
  return { id, name, createdAt: timeText(createdAt), expiresAt: timeText(expiresAt) };
}

async function listApiKeys(reading: Reading, query: Paging & { user: Reference }): Promise<Page<Key>> {
  const { view } = reading;
  const { id } = await view.read(() => findKeyOwner(view, actorOf(reading), query.user));
  return pageOf(view, stored(view, 'apiKeys', query, { index: 'user', keys: [id] }), query, present);
}

function listServiceKeys({ view }: Reading, paging: Paging): Promise<Page<ServiceKey>> {
  return pageOf(view, stored(view, 'serviceKeys', paging), paging, (key) =>
    Object.assign(present(key), { scopes: key.scopes }),
  );
}

export const KEY_QUERIES = [answeredBy(ListApiKeys, listApiKeys), answeredBy(ListServiceKeys, listServiceKeys)];
