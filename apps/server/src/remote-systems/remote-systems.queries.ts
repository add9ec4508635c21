import { findRemoteSystem, type Reference, type Rows, sightOfRemoteSystems } from '#domain';
import { type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { actorOf, answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './remote-systems.dto.js';

type RemoteSystem = Shape<dto.RemoteSystem>;

export class ListRemoteSystems extends DirectoryQuery<Paging, Page<RemoteSystem>> {}
export class GetRemoteSystem extends DirectoryQuery<{ remoteSystem: Reference }, RemoteSystem> {}

function present(reading: Reading, { id, name, kind, address, version }: Rows['remoteSystems']): RemoteSystem {
  return sightOfRemoteSystems(reading.view, actorOf(reading)) === 'all'
    ? { id, name, kind, address, version }
    : { id, name };
}

async function listRemoteSystems(reading: Reading, paging: Paging): Promise<Page<RemoteSystem>> {
  const { view } = reading;
  if ((await view.read(() => sightOfRemoteSystems(view, actorOf(reading)))) === 'none')
    return { items: [], next: null };
  return pageOf(view, stored(view, 'remoteSystems', paging), paging, (system) => present(reading, system));
}

function getRemoteSystem(reading: Reading, { remoteSystem }: { remoteSystem: Reference }): Promise<RemoteSystem> {
  return reading.view.read(() => present(reading, findRemoteSystem(reading.view, actorOf(reading), remoteSystem)));
}

export const REMOTE_SYSTEM_QUERIES = [
  answeredBy(ListRemoteSystems, listRemoteSystems),
  answeredBy(GetRemoteSystem, getRemoteSystem),
];
