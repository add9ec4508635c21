import type { ReactNode } from 'react';
import type { Done } from '#client';
import { PasswordField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { client } from '../api/client.js';

export function PasswordChangeFields({ withCurrent }: { withCurrent: boolean }): ReactNode {
  return (
    <>
      {withCurrent && (
        <PasswordField name="currentPassword" label="Current password" autoComplete="current-password" required />
      )}
      <PasswordField name="newPassword" label="New password" description="A phrase of a few words is best." required />
      <PasswordField name="repeated" label="Repeat the new password" required />
    </>
  );
}

export function changePassword(values: Values, currentPassword = values.exact('currentPassword')): Promise<Done> {
  const newPassword = values.exact('newPassword');
  if (newPassword !== values.exact('repeated')) throw new Error('The two new passwords differ.');
  return client.me.changePassword({ currentPassword, newPassword });
}
