import type { ReactNode } from 'react';
import type { Permission, Reach } from '#client';
import type { Action } from '../actions/action.js';
import { NameField, TextField } from '../actions/fields.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { Section } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';

const REACH: Record<Reach, string> = {
  everyone: 'Everyone',
  organization: 'The organization of the grant',
  installation: 'The whole installation',
  superusers: 'Superusers only',
  nobody: 'Nobody',
};

const create: Action = {
  operation: 'createPermission',
  label: 'New permission',
  title: 'New permission',
  submit: 'Create',
  fields: (
    <>
      <NameField />
      <TextField name="description" label="Description" />
    </>
  ),
  send: (values) => client.permissions.create({ name: values.text('name'), description: values.text('description') }),
  done: 'Created the permission.',
};

function remove({ id, name }: Permission): Action {
  return {
    operation: 'deletePermission',
    label: 'Delete',
    title: `Delete ${name}?`,
    note: 'Checks that name it are refused from then on.',
    destructive: true,
    send: () => client.permissions.delete(byId(id)),
    done: `Deleted ${name}.`,
  };
}

export function Permissions(): ReactNode {
  const { rights } = useViewer();
  return (
    <Section title="Permissions" actions={<ActionButtons quiet rights={rights} actions={[create]} />}>
      <PagedRows
        things="permissions"
        prefix="permissions-"
        list={(options) => client.permissions.list(options)}
        columns={{
          Name: ({ name }) => name,
          Reach: ({ reach }) => REACH[reach],
          Description: ({ description }) => description,
          Actions: (item) =>
            !item.builtIn && <ActionMenu subject={item.name} rights={rights} actions={[remove(item)]} />,
        }}
      />
    </Section>
  );
}
