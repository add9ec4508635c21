import type { ReactNode } from 'react';
import type { NewZone, Organization, ZoneDetails } from '#client';
import type { Action } from '../actions/action.js';
import { NameField, TextField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { OrganizationPicker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';
import { ADDRESS } from '../shell/addresses.js';
import { NetworkFields, networksIn } from './networks.js';

export const ZONE_LISTS = ['known', 'eligible', 'internal', 'avoid'] as const;

function ZoneFields({ zone }: { zone?: ZoneDetails }): ReactNode {
  return (
    <>
      <NameField value={zone?.name} />
      <TextField name="description" label="Description" defaultValue={zone?.description} />
      <NetworkFields lists={ZONE_LISTS} networks={zone?.networks} />
    </>
  );
}

function zoneIn(values: Values): NewZone {
  return {
    name: values.text('name'),
    description: values.text('description'),
    networks: networksIn(values, ZONE_LISTS),
  };
}

export function createZone(organization: Organization): Action {
  return {
    operation: 'createZone',
    label: 'New zone',
    title: `New zone in ${organization.name}`,
    submit: 'Create',
    fields: <ZoneFields />,
    send: (values) => client.zones.create(byId(organization.id), zoneIn(values)),
    done: 'Created the zone.',
    next: ({ id = '' }) => ADDRESS.zone({ id, organizationId: organization.id }),
  };
}

export function zoneActions(zone: ZoneDetails): Action[] {
  const { name, organizationId, version: ifMatch } = zone;
  const address = [byId(organizationId), byId(zone.id)] as const;
  const next = (): string => ADDRESS.zones(organizationId);
  return [
    {
      operation: 'editZone',
      label: 'Edit',
      title: `Edit ${name}`,
      submit: 'Save',
      fields: <ZoneFields zone={zone} />,
      send: (values) => client.zones.update(...address, zoneIn(values), { ifMatch }),
      done: 'Saved the zone.',
    },
    {
      operation: 'editZone',
      label: 'Move',
      title: `Move ${name}`,
      fields: <OrganizationPicker name="organization" label="To the organization" required />,
      previewed: true,
      send: (values, options) =>
        client.zones.update(...address, { organization: values.text('organization') }, { ...options, ifMatch }),
      done: `Moved ${name}.`,
      next,
    },
    {
      operation: 'deleteZone',
      label: 'Delete',
      title: `Delete ${name}?`,
      note: 'Its collectors are deleted with it.',
      destructive: true,
      previewed: true,
      send: (_values, options) => client.zones.delete(...address, { ...options, ifMatch }),
      done: `Deleted ${name}.`,
      next,
    },
  ];
}
