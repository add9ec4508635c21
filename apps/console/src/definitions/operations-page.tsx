import type { ReactNode } from 'react';
import type { Operation } from '#client';
import type { Action } from '../actions/action.js';
import { NameField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { PermissionPicker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';
import { codeOf } from '../api/failure.js';
import { Badges } from '../layout/badges.js';
import { Page } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';

/** The API's one call both registers and changes, and "New" must not change what a name needs unnoticed. */
async function register(values: Values): ReturnType<Action['send']> {
  const name = values.text('name');
  const existing = await client.operations.get(name, { consistency: 'full' }).catch((error: unknown) => {
    if (codeOf(error) !== 'not-found') throw error;
  });
  if (existing) throw new Error(`There is an operation called ${existing.name} already. Edit that one.`);
  return client.operations.set(name, { permission: values.text('permission') });
}

const create: Action = {
  operation: 'setOperation',
  label: 'New operation',
  title: 'New operation',
  submit: 'Create',
  fields: (
    <>
      <NameField />
      <PermissionPicker
        name="permission"
        label="Permission"
        description="NONE opens it to every enabled user."
        required
      />
    </>
  ),
  send: register,
  done: 'Registered the operation.',
};

function toggle({ name, permission, declaredPermission }: Operation): Action {
  const isOff = permission === 'NO_ACCESS';
  const label = isOff ? 'Enable' : 'Disable';
  return {
    operation: 'setOperation',
    label,
    title: `${label} ${name}?`,
    note: isOff
      ? `It will need ${declaredPermission ?? 'its own permission'} again.`
      : `Everyone loses it, superusers too. If the console needs it, the way back is the command “zonewarden operation set ${name} ${declaredPermission ?? ''}”.`,
    destructive: !isOff,
    send: () => client.operations.set(name, { permission: isOff ? declaredPermission : 'NO_ACCESS' }),
    done: `${label}d ${name}.`,
  };
}

function changes({ id, name, permission, version: ifMatch }: Operation): Action[] {
  return [
    {
      operation: 'setOperation',
      label: 'Edit',
      title: `Edit ${name}`,
      note: 'Whoever lacks the new permission loses this operation.',
      submit: 'Save',
      fields: <PermissionPicker name="permission" label="Permission" defaultValue={permission} required />,
      send: (values) => client.operations.set(byId(id), { permission: values.text('permission') }, { ifMatch }),
      done: 'Saved the operation.',
    },
    {
      operation: 'deleteOperation',
      label: 'Delete',
      title: `Delete ${name}?`,
      note: 'Everyone loses it: checks that name it are denied from then on.',
      destructive: true,
      send: () => client.operations.delete(byId(id), { ifMatch }),
      done: `Deleted ${name}.`,
    },
  ];
}

export function OperationsPage(): ReactNode {
  const { rights } = useViewer();
  return (
    <Page
      title="Operations"
      about="An operation is a named API with one permission. Zonewarden’s own come first, and yours after them."
      actions={<ActionButtons rights={rights} actions={[create]} />}
    >
      <PagedRows
        things="operations"
        searchable
        list={(options) => client.operations.list(options)}
        columns={{
          Name: ({ name }) => name,
          Permission: ({ permission }) => (
            <Badges names={[permission]} color={permission === 'NO_ACCESS' ? 'red' : 'indigo'} />
          ),
          Actions: (item) => (
            <ActionMenu subject={item.name} rights={rights} actions={item.builtIn ? [toggle(item)] : changes(item)} />
          ),
        }}
      />
    </Page>
  );
}
