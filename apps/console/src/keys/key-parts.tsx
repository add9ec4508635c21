import type { ReactNode } from 'react';
import type { ApiKey, Done, NewApiKey } from '#client';
import type { Action } from '../actions/action.js';
import { ExpiryField, NameField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import type { Columns } from '../layout/rows.js';
import { Time } from '../time/time.js';

// What API keys and service keys share.

export const KEY_COLUMNS: Columns<ApiKey> = {
  Name: ({ name }) => name,
  Created: ({ createdAt }) => <Time value={createdAt} />,
  Ends: ({ expiresAt }) => <Time value={expiresAt} />,
};

export function KeyFields(): ReactNode {
  return (
    <>
      <NameField />
      <ExpiryField />
    </>
  );
}

export function keyIn(values: Values): NewApiKey {
  return { name: values.text('name'), expiresAt: values.time('expiresAt') };
}

export function revokeKey(operation: string, { name }: ApiKey, send: () => Promise<Done>): Action {
  return {
    operation,
    label: 'Revoke',
    title: `Revoke ${name}?`,
    note: 'Whatever uses this key is refused from now on.',
    destructive: true,
    send,
    done: `Revoked ${name}.`,
  };
}
