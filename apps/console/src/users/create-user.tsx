import { NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Action } from '../actions/action.js';
import { PasswordField, TextField, TimeField } from '../actions/fields.js';
import { OrganizationPicker } from '../actions/picker.js';
import { client } from '../api/client.js';
import { useRoles } from '../definitions/use-roles.js';
import { useSearch } from '../layout/use-search.js';
import { mayAssign, useRights, useViewer } from '../session/viewer.js';
import { ProfileFields } from './user-actions.js';

function NewUserFields({ home = '', expiresAt }: { home?: string; expiresAt?: () => string | undefined }): ReactNode {
  const { superuser } = useViewer().rights;
  const [typed, setTyped] = useState(home);
  const organization = useSearch(typed, 300);
  const [ends] = useState(expiresAt);
  const rights = useRights({ organization }).data;
  const roles = useRoles().data?.filter((role) => mayAssign(rights, role)) ?? [];
  return (
    <>
      <TextField name="username" label="Username" autoCapitalize="none" required data-autofocus />
      <ProfileFields />
      <div className="columns">
        <OrganizationPicker
          name="home"
          label="Home organization"
          value={typed}
          onChange={setTyped}
          required={!superuser}
        />
        <NativeSelect
          name="role"
          label="Role there"
          disabled={typed.trim() === ''}
          data={[{ value: '', label: 'None yet' }, ...roles.map(({ name }) => ({ value: name, label: name }))]}
        />
      </div>
      <TimeField name="expiresAt" label="The role ends" description="Leave it empty for never." value={ends} />
      <PasswordField
        name="password"
        label="Temporary password"
        description="They choose their own at the first sign-in. Without one they cannot sign in."
      />
    </>
  );
}

export function createUser(home: string | undefined, expiresAt?: () => string | undefined): Action {
  return {
    operation: 'createUser',
    label: 'New user',
    title: 'New user',
    submit: 'Create',
    fields: <NewUserFields home={home} expiresAt={expiresAt} />,
    send: (values) =>
      client.users.create({
        username: values.text('username'),
        fullName: values.optional('fullName'),
        email: values.optional('email'),
        password: values.exact('password') || undefined,
        grants: values.optional('home')
          ? [
              {
                organization: values.text('home'),
                role: values.optional('role'),
                expiresAt: values.optional('role') && values.time('expiresAt'),
              },
            ]
          : [],
      }),
    done: 'Created the user.',
  };
}
