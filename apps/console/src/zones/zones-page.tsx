import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { ActionButtons } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { Page, To } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import type { Place } from '../organizations/current-organization.js';
import { ADDRESS } from '../shell/addresses.js';
import { createZone } from './zone-actions.js';

export function ZonesPage({ organization, rights }: Place): ReactNode {
  return (
    <Page
      title={`Zones of ${organization.name}`}
      about="A zone is a named part of a network. A role in the organization reaches all its zones."
      actions={<ActionButtons rights={rights} actions={[createZone(organization)]} />}
    >
      <PagedRows
        things="zones"
        searchable
        scope={[organization.id]}
        list={(options) => client.zones.list(byId(organization.id), options)}
        columns={{
          Name: (zone) => (
            <Group gap="xs">
              <To href={ADDRESS.zone(zone)}>{zone.name}</To>
              {zone.isDefault && <Badge color="gray">Default</Badge>}
            </Group>
          ),
          Description: ({ description }) => description,
        }}
      />
    </Page>
  );
}
