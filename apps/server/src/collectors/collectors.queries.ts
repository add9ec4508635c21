import { type CollectorAddress, existing, findCollector, findVisibleZone, type Rows, type ZoneAddress } from '#domain';
import type { View } from '#read-model';
import { type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './collectors.dto.js';

type Collector = Shape<dto.Collector>;
type CollectorDetails = Shape<dto.CollectorDetails>;

export class ListCollectors extends DirectoryQuery<ZoneAddress & Paging, Page<Collector>> {}
export class GetCollector extends DirectoryQuery<CollectorAddress, CollectorDetails> {}

function present(view: View, collector: Rows['collectors']): Collector {
  const { id, name, enabled, rescanMinutes, methods, remoteSystemId, version } = collector;
  const remoteSystem = remoteSystemId && existing(view, 'remoteSystems', remoteSystemId).name;
  return { id, name, enabled, rescanMinutes, methods, remoteSystem, version };
}

async function listCollectors({ view, caller }: Reading, query: ZoneAddress & Paging): Promise<Page<Collector>> {
  const { zone } = await view.read(() => findVisibleZone(view, caller, query));
  return pageOf(view, stored(view, 'collectors', query, { index: 'zone', keys: [zone.id] }), query, (collector) =>
    present(view, collector),
  );
}

function getCollector({ view, caller }: Reading, address: CollectorAddress): Promise<CollectorDetails> {
  return view.read(() => {
    const collector = findCollector(view, findVisibleZone(view, caller, address).zone, address.collector);
    return { ...present(view, collector), networks: existing(view, 'collectorLists', collector.id).networks };
  });
}

export const COLLECTOR_QUERIES = [answeredBy(ListCollectors, listCollectors), answeredBy(GetCollector, getCollector)];
