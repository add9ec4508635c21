import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import { type CollectorDetails, INDEXING_METHODS, type NewCollector, type Zone } from '#client';
import type { Action } from '../actions/action.js';
import { ChoicesField, NameField, TextField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { Picker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';
import { ADDRESS } from '../shell/addresses.js';
import { NetworkFields, networksIn } from './networks.js';

export const COLLECTOR_LISTS = ['target', 'avoid', 'stop'] as const;

function CollectorFields({ collector }: { collector?: CollectorDetails }): ReactNode {
  return (
    <>
      <NameField value={collector?.name} />
      <Checkbox name="enabled" label="Enabled" defaultChecked={collector?.enabled ?? true} />
      <div className="columns">
        <TextField
          name="rescanMinutes"
          label="Minutes between scans"
          type="number"
          defaultValue={collector?.rescanMinutes ?? 60}
          required
        />
        <Picker
          name="remoteSystem"
          label="Remote system"
          list={(options) => client.remoteSystems.list(options)}
          defaultValue={collector?.remoteSystem ?? ''}
        />
      </div>
      <ChoicesField name="methods" label="Indexing methods" choices={INDEXING_METHODS} chosen={collector?.methods} />
      <NetworkFields lists={COLLECTOR_LISTS} networks={collector?.networks} />
    </>
  );
}

function collectorIn(values: Values): NewCollector {
  return {
    name: values.text('name'),
    enabled: values.has('enabled'),
    rescanMinutes: Number(values.text('rescanMinutes')),
    methods: values.among('methods', INDEXING_METHODS),
    networks: networksIn(values, COLLECTOR_LISTS),
    remoteSystem: values.optional('remoteSystem') ?? null,
  };
}

export function createCollector(zone: Zone): Action {
  return {
    operation: 'createCollector',
    label: 'New collector',
    title: `New collector in ${zone.name}`,
    submit: 'Create',
    fields: <CollectorFields />,
    send: (values) => client.collectors.create(byId(zone.organizationId), byId(zone.id), collectorIn(values)),
    done: 'Created the collector.',
  };
}

export function collectorActions(zone: Zone, collector: CollectorDetails): Action[] {
  const { name, version: ifMatch } = collector;
  const address = [byId(zone.organizationId), byId(zone.id), byId(collector.id)] as const;
  return [
    {
      operation: 'editCollector',
      label: 'Edit',
      title: `Edit ${name}`,
      submit: 'Save',
      fields: <CollectorFields collector={collector} />,
      send: (values) => client.collectors.update(...address, collectorIn(values), { ifMatch }),
      done: 'Saved the collector.',
    },
    {
      operation: 'deleteCollector',
      label: 'Delete',
      title: `Delete ${name}?`,
      note: 'Its settings cannot be brought back.',
      destructive: true,
      send: () => client.collectors.delete(...address, { ifMatch }),
      done: `Deleted ${name}.`,
      next: () => ADDRESS.zone(zone),
    },
  ];
}
