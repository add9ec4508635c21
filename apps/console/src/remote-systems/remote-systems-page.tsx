import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import type { NewRemoteSystem, RemoteSystem } from '#client';
import type { Action } from '../actions/action.js';
import { NameField, TextField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { Page } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import type { Columns } from '../layout/rows.js';
import { useViewer } from '../session/viewer.js';

function SystemFields({ system }: { system?: RemoteSystem }): ReactNode {
  return (
    <>
      <NameField value={system?.name} />
      <NativeSelect name="kind" label="Kind" data={['scout', 'portal']} defaultValue={system?.kind} />
      <TextField name="address" label="Address" defaultValue={system?.address} required />
    </>
  );
}

function systemIn(values: Values): NewRemoteSystem {
  const kind = values.text('kind') === 'portal' ? 'portal' : 'scout';
  return { name: values.text('name'), kind, address: values.text('address') };
}

const create: Action = {
  operation: 'createRemoteSystem',
  label: 'New remote system',
  title: 'New remote system',
  submit: 'Create',
  fields: <SystemFields />,
  send: (values) => client.remoteSystems.create(systemIn(values)),
  done: 'Created the remote system.',
};

function changes(system: RemoteSystem): Action[] {
  const { id, name, version: ifMatch } = system;
  return [
    {
      operation: 'editRemoteSystem',
      label: 'Edit',
      title: `Edit ${name}`,
      submit: 'Save',
      fields: <SystemFields system={system} />,
      send: (values) => client.remoteSystems.update(byId(id), systemIn(values), { ifMatch }),
      done: 'Saved the remote system.',
    },
    {
      operation: 'deleteRemoteSystem',
      label: 'Delete',
      title: `Delete ${name}?`,
      note: 'No collector may be running on it.',
      destructive: true,
      send: () => client.remoteSystems.delete(byId(id), { ifMatch }),
      done: `Deleted ${name}.`,
    },
  ];
}

export function RemoteSystemsPage(): ReactNode {
  const { rights } = useViewer();
  const details: Columns<RemoteSystem> = {
    Kind: ({ kind }) => kind,
    Address: ({ address }) => address,
    Actions: (system) => <ActionMenu subject={system.name} rights={rights} actions={changes(system)} />,
  };
  const seesDetails = rights.superuser || rights.permissions.includes('MANAGE_SCOUTS');
  return (
    <Page
      title="Remote systems"
      about="The scouts and portals that collectors can run on."
      actions={<ActionButtons rights={rights} actions={[create]} />}
    >
      <PagedRows
        things="remote systems"
        searchable
        list={(options) => client.remoteSystems.list(options)}
        columns={{ Name: ({ name }) => name, ...(seesDetails && details) }}
      />
    </Page>
  );
}
