import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Organization } from '#client';
import type { Action } from '../actions/action.js';
import { NameField } from '../actions/fields.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { Page, To } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';
import { ADDRESS } from '../shell/addresses.js';

const create: Action = {
  operation: 'createOrganization',
  label: 'New organization',
  title: 'New organization',
  submit: 'Create',
  fields: <NameField />,
  send: (values) => client.organizations.create({ name: values.text('name') }),
  done: 'Created the organization.',
  next: ({ id = '' }) => ADDRESS.access(id),
};

function changes({ id, name, version }: Organization): Action[] {
  return [
    {
      operation: 'renameOrganization',
      label: 'Rename',
      title: `Rename ${name}`,
      fields: <NameField value={name} />,
      send: (values) => client.organizations.update(byId(id), { name: values.text('name') }, { ifMatch: version }),
      done: 'Renamed the organization.',
    },
    {
      operation: 'deleteOrganization',
      label: 'Delete',
      title: `Delete ${name}?`,
      note: 'Its memberships end with it.',
      destructive: true,
      previewed: true,
      send: (_values, options) => client.organizations.delete(byId(id), { ...options, ifMatch: version }),
      done: `Deleted ${name}.`,
    },
  ];
}

export function OrganizationsPage(): ReactNode {
  const { me, rights } = useViewer();
  const ownRoles = new Map(me.memberships.map(({ organizationId, roles }) => [organizationId, roles.join(', ')]));
  return (
    <Page
      title="Organizations"
      about="An organization is a set of zones under one set of permissions."
      actions={<ActionButtons rights={rights} actions={[create]} />}
    >
      <PagedRows
        things="organizations"
        searchable
        list={(options) => client.organizations.list(options)}
        columns={{
          Name: ({ id, name, isDefault }) => (
            <Group gap="xs">
              <To href={ADDRESS.access(id)}>{name}</To>
              {isDefault && <Badge color="gray">Default</Badge>}
            </Group>
          ),
          'Your roles': ({ id }) => ownRoles.get(id),
          Actions: (item) => <ActionMenu subject={item.name} rights={rights} actions={changes(item)} />,
        }}
      />
    </Page>
  );
}
