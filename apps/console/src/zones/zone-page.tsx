import type { ReactNode } from 'react';
import type { Rights, Zone } from '#client';
import { ActionButtons } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { LoadedPage } from '../api/loaded-page.js';
import { useRead } from '../api/reads.js';
import { Absent, Badges, Switched } from '../layout/badges.js';
import { Page, Section, To } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import type { Place } from '../organizations/current-organization.js';
import { may } from '../session/viewer.js';
import { ADDRESS, withQuery } from '../shell/addresses.js';
import { createCollector } from './collector-actions.js';
import { Networks } from './networks.js';
import { ZONE_LISTS, zoneActions } from './zone-actions.js';
import { ZoneConfigurations } from './zone-configurations.js';

export function ZonePage({ organization, rights, zoneId }: Place & { zoneId: string }): ReactNode {
  const read = useRead(['zone', zoneId], (options) => client.zones.get(byId(organization.id), byId(zoneId), options));
  return (
    <LoadedPage read={read}>
      {(zone) => (
        <Page
          title={zone.name}
          about={zone.description}
          up={{ to: ADDRESS.zones(organization.id), label: `Zones of ${organization.name}` }}
          actions={<ActionButtons rights={rights} actions={zoneActions(zone)} />}
        >
          <Networks lists={ZONE_LISTS} networks={zone.networks} />
          <Collectors zone={zone} rights={rights} />
          {may(rights, 'listUsersOfZone') && <Viewers zone={zone} />}
          <ZoneConfigurations zone={zone} rights={rights} />
        </Page>
      )}
    </LoadedPage>
  );
}

function Collectors({ zone, rights }: { zone: Zone; rights: Rights }): ReactNode {
  return (
    <Section title="Collectors" actions={<ActionButtons quiet rights={rights} actions={[createCollector(zone)]} />}>
      <PagedRows
        things="collectors"
        prefix="collectors-"
        scope={[zone.id]}
        list={(options) => client.collectors.list(byId(zone.organizationId), byId(zone.id), options)}
        columns={{
          Name: ({ id, name }) => <To href={`${ADDRESS.zone(zone)}/collectors/${id}`}>{name}</To>,
          Status: ({ enabled }) => <Switched enabled={enabled} />,
          Methods: ({ methods }) => <Badges names={methods} />,
          'Runs on': ({ remoteSystem }) => remoteSystem ?? <Absent>No remote system</Absent>,
        }}
      />
    </Section>
  );
}

function Viewers({ zone }: { zone: Zone }): ReactNode {
  const question = { permission: 'VIEW_ZONE', organization: zone.organization, zone: zone.name };
  return (
    <Section title="Who can view it">
      <PagedRows
        things="viewers"
        prefix="viewers-"
        scope={[zone.id]}
        list={(options) => client.reach.users(byId(zone.organizationId), byId(zone.id), options)}
        columns={{
          User: ({ username }) => username,
          As: ({ username, reason }) => (
            <To href={withQuery('/explorer', { user: username, ...question })}>{reason.role ?? 'Superuser'}</To>
          ),
        }}
      />
    </Section>
  );
}
