import {
  existing,
  findVisibleOrganization,
  findVisibleZone,
  limitedActor,
  organizationsWith,
  PERMISSIONS,
  type Reference,
  requirePermission,
  type Rows,
  type ZoneAddress,
} from '#domain';
import type { View } from '#read-model';
import { inOrganizations, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { actorOf, answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './zones.dto.js';

type Zone = Shape<dto.Zone>;
type ZoneDetails = Shape<dto.ZoneDetails>;

type ZonesQuery = Paging & { organization: Reference };

export class ListAllZones extends DirectoryQuery<Paging, Page<Zone>> {}
export class ListZones extends DirectoryQuery<ZonesQuery, Page<Zone>> {}
export class GetZone extends DirectoryQuery<ZoneAddress, ZoneDetails> {}

function present(view: View, { id, name, organizationId, description, isDefault, version }: Rows['zones']): Zone {
  const organization = existing(view, 'organizations', organizationId).name;
  return { id, name, organizationId, organization, description, isDefault, version };
}

function zonesIn(view: View, organizationIds: readonly string[] | 'all', paging: Paging): Promise<Page<Zone>> {
  return pageOf(view, stored(view, 'zones', paging, inOrganizations(organizationIds)), paging, (zone) =>
    present(view, zone),
  );
}

async function listAllZones({ view, caller }: Reading, paging: Paging): Promise<Page<Zone>> {
  const actor = limitedActor(caller);
  const viewed = actor ? await view.read(() => organizationsWith(view, actor, PERMISSIONS.VIEW_ZONE)) : 'all';
  return zonesIn(view, viewed, paging);
}

async function listZones(reading: Reading, query: ZonesQuery): Promise<Page<Zone>> {
  const { view, caller } = reading;
  const organization = await view.read(() => findVisibleOrganization(view, caller, query.organization));
  await view.read(() => requirePermission(view, actorOf(reading), PERMISSIONS.VIEW_ZONE, organization));
  return zonesIn(view, [organization.id], query);
}

function getZone({ view, caller }: Reading, address: ZoneAddress): Promise<ZoneDetails> {
  return view.read(() => {
    const { zone } = findVisibleZone(view, caller, address);
    return Object.assign(present(view, zone), { networks: existing(view, 'zoneLists', zone.id).networks });
  });
}

export const ZONE_QUERIES = [
  answeredBy(ListAllZones, listAllZones),
  answeredBy(ListZones, listZones),
  answeredBy(GetZone, getZone),
];
