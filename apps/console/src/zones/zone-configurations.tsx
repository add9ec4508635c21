import type { ReactNode } from 'react';
import type { Configuration, Rights, Zone } from '#client';
import type { Action } from '../actions/action.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { Picker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';
import { Section } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';

export function ZoneConfigurations({ zone, rights }: { zone: Zone; rights: Rights }): ReactNode {
  const address = [byId(zone.organizationId), byId(zone.id)] as const;
  const attach: Action = {
    operation: 'attachConfiguration',
    label: 'Use one here',
    title: `Use a saved configuration in ${zone.name}`,
    submit: 'Use it',
    fields: (
      <Picker
        name="name"
        label="Saved configuration"
        list={(options) => client.configurations.list(options)}
        required
      />
    ),
    send: (values) => client.configurations.attach(...address, values.text('name')),
    done: 'It is in use here.',
  };
  const detach = ({ id, name }: Configuration): Action => ({
    operation: 'detachConfiguration',
    label: 'Stop using',
    title: `Stop using ${name} in ${zone.name}?`,
    note: 'It stays in your profile.',
    send: () => client.configurations.detach(...address, byId(id)),
    done: 'It is no longer in use here.',
  });
  return (
    <Section title="Your saved configurations" actions={<ActionButtons quiet rights={rights} actions={[attach]} />}>
      <PagedRows
        things="configurations"
        prefix="configurations-"
        scope={[zone.id]}
        empty="You use none in this zone."
        list={(options) => client.configurations.listAttached(...address, options)}
        columns={{
          Name: ({ name }) => name,
          Actions: (item) => <ActionMenu subject={item.name} rights={rights} actions={[detach(item)]} />,
        }}
      />
    </Section>
  );
}
