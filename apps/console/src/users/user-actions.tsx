import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Rights, User } from '#client';
import type { Action } from '../actions/action.js';
import { PasswordField, TextField } from '../actions/fields.js';
import { OrganizationPicker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';

export function ProfileFields({ user }: { user?: User }): ReactNode {
  return (
    <div className="columns">
      <TextField name="fullName" label="Full name" defaultValue={user?.fullName ?? ''} />
      <TextField name="email" label="Email" inputMode="email" defaultValue={user?.email ?? ''} />
    </div>
  );
}

/** `rights` are those over this user. */
export function userActions(user: User, rights: Rights): Action[] {
  if (!rights.user?.control) return [];
  return [edit(user, rights), ...(rights.user.setPassword ? [setPassword(user)] : []), toggle(user), remove(user)];
}

export function edit(user: User, rights: Rights): Action {
  return {
    operation: 'editUser',
    label: 'Edit',
    title: `Edit ${user.username}`,
    submit: 'Save',
    fields: (
      <>
        {rights.user?.rename && (
          <TextField name="username" label="Username" defaultValue={user.username} required data-autofocus />
        )}
        <ProfileFields user={user} />
        {rights.superuser && (
          <OrganizationPicker
            name="home"
            label="Home organization"
            description="Its Managers control this account."
            defaultValue={user.home ?? ''}
          />
        )}
      </>
    ),
    send: (values) =>
      client.users.update(
        byId(user.id),
        {
          username: values.optional('username'),
          fullName: values.optional('fullName') ?? null,
          email: values.optional('email') ?? null,
          home: values.has('home') ? (values.optional('home') ?? null) : undefined,
        },
        { ifMatch: user.version },
      ),
    done: 'Saved the user.',
  };
}

function setPassword({ id, username }: User): Action {
  return {
    operation: 'setPassword',
    label: 'Set password',
    title: `Set the password of ${username}`,
    note: 'This ends their sign-ins and revokes their API keys.',
    fields: (
      <>
        <PasswordField name="password" label="New password" required data-autofocus />
        <Checkbox name="temporary" label="They must change it at the next sign-in" defaultChecked />
      </>
    ),
    send: (values) =>
      client.users.setPassword(byId(id), { password: values.exact('password'), temporary: values.has('temporary') }),
    done: `Set the password of ${username}.`,
  };
}

function toggle({ id, username, enabled, version }: User): Action {
  const label = enabled ? 'Disable' : 'Enable';
  return {
    operation: 'editUser',
    label,
    title: `${label} ${username}?`,
    note: enabled
      ? 'Their sign-ins end and their keys stop. Their roles are kept for when they are enabled.'
      : undefined,
    destructive: enabled,
    previewed: true,
    send: (_values, options) => client.users.update(byId(id), { enabled: !enabled }, { ...options, ifMatch: version }),
    done: `${label}d ${username}.`,
  };
}

function remove({ id, username, version }: User): Action {
  return {
    operation: 'deleteUser',
    label: 'Delete',
    title: `Delete ${username}?`,
    note: 'This cannot be undone. The audit trail keeps what they did.',
    destructive: true,
    previewed: true,
    send: (_values, options) => client.users.delete(byId(id), { ...options, ifMatch: version }),
    done: `Deleted ${username}.`,
    next: () => '/users',
  };
}
