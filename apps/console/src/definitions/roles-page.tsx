import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { NewRole, Role } from '#client';
import type { Action } from '../actions/action.js';
import { ChoicesField, NameField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { PermissionPicker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';
import { Loaded } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { Badges } from '../layout/badges.js';
import { Page } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';
import { Permissions } from './permissions.js';

function RoleFields({ role }: { role?: Role }): ReactNode {
  const read = useRead(
    ['permission choices'],
    (options) => client.permissions.list({ ...options, limit: 100 }).page(),
    { once: true },
  );
  // The name too waits for the choices, so that a role is never saved with its permissions left out.
  return (
    <Loaded read={read}>
      {({ items, next }) => {
        const carriable = items.filter(({ reach }) => reach === 'organization' || reach === 'installation');
        const choices = new Set([...carriable.map(({ name }) => name), ...(role?.permissions ?? [])]);
        return (
          <>
            <NameField value={role?.name} />
            <ChoicesField name="permissions" label="Permissions" choices={[...choices]} chosen={role?.permissions} />
            {next !== null && <PermissionPicker name="permissions" label="Another permission" />}
          </>
        );
      }}
    </Loaded>
  );
}

function roleIn(values: Values): NewRole {
  return { name: values.text('name'), permissions: values.all('permissions').filter(Boolean) };
}

const create: Action = {
  operation: 'createRole',
  label: 'New role',
  title: 'New role',
  submit: 'Create',
  fields: <RoleFields />,
  send: (values) => client.roles.create(roleIn(values)),
  done: 'Created the role.',
};

function changes(role: Role): Action[] {
  const { id, name, version: ifMatch } = role;
  return [
    {
      operation: 'editRole',
      label: 'Edit',
      title: `Edit ${name}`,
      submit: 'Save',
      fields: <RoleFields role={role} />,
      previewed: true,
      send: (values, options) => client.roles.update(byId(id), roleIn(values), { ...options, ifMatch }),
      done: 'Saved the role.',
    },
    {
      operation: 'deleteRole',
      label: 'Delete',
      title: `Delete ${name}?`,
      destructive: true,
      previewed: true,
      send: (_values, options) => client.roles.delete(byId(id), { ...options, ifMatch }),
      done: `Deleted ${name}.`,
    },
  ];
}

export function RolesPage(): ReactNode {
  const { rights } = useViewer();
  return (
    <Page
      title="Roles"
      about="A role is a set of permissions. It is granted in one organization at a time."
      actions={<ActionButtons rights={rights} actions={[create]} />}
    >
      <PagedRows
        things="roles"
        searchable
        list={(options) => client.roles.list(options)}
        columns={{
          Name: ({ name, builtIn }) => (
            <Group gap="xs">
              {name}
              {builtIn && <Badge color="gray">Built in</Badge>}
            </Group>
          ),
          Permissions: ({ permissions }) => <Badges names={permissions} color="indigo" />,
          Actions: (role) =>
            !role.builtIn && <ActionMenu subject={role.name} rights={rights} actions={changes(role)} />,
        }}
      />
      <Permissions />
    </Page>
  );
}
