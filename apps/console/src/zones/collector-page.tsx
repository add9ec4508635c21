import type { ReactNode } from 'react';
import { ActionButtons } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { LoadedPage } from '../api/loaded-page.js';
import { useRead } from '../api/reads.js';
import { Absent, Badges, Switched } from '../layout/badges.js';
import { counted } from '../layout/counted.js';
import { Facts, Page } from '../layout/page.js';
import type { Place } from '../organizations/current-organization.js';
import { ADDRESS } from '../shell/addresses.js';
import { COLLECTOR_LISTS, collectorActions } from './collector-actions.js';
import { Networks } from './networks.js';

export function CollectorPage(props: Place & { zoneId: string; collectorId: string }): ReactNode {
  const { organization, rights, zoneId, collectorId } = props;
  const address = [byId(organization.id), byId(zoneId)] as const;
  const read = useRead(['collector', address, collectorId], (options) =>
    Promise.all([client.zones.get(...address, options), client.collectors.get(...address, byId(collectorId), options)]),
  );
  return (
    <LoadedPage read={read}>
      {([zone, collector]) => (
        <Page
          title={collector.name}
          about="A collector’s settings. Zonewarden keeps and guards them, and scans nothing itself."
          up={{ to: ADDRESS.zone(zone), label: zone.name }}
          actions={<ActionButtons rights={rights} actions={collectorActions(zone, collector)} />}
        >
          <Facts
            facts={{
              Status: <Switched enabled={collector.enabled} />,
              'Between scans': counted(collector.rescanMinutes, 'minute'),
              'Indexing methods': <Badges names={collector.methods} />,
              'Remote system': collector.remoteSystem ?? <Absent />,
            }}
          />
          <Networks lists={COLLECTOR_LISTS} networks={collector.networks} />
        </Page>
      )}
    </LoadedPage>
  );
}
