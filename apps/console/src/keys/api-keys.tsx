import type { ReactNode } from 'react';
import type { ApiKey, User } from '#client';
import type { Action } from '../actions/action.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { Section } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';
import { KEY_COLUMNS, KeyFields, keyIn, revokeKey } from './key-parts.js';

export function ApiKeys({ user }: { user: User }): ReactNode {
  const { me, rights } = useViewer();
  const owner = byId(user.id);
  const create: Action = {
    operation: 'createApiKey',
    label: 'New API key',
    title: 'New API key',
    submit: 'Create',
    fields: <KeyFields />,
    reveals: 'token',
    send: (values) => client.apiKeys.create(owner, keyIn(values)),
    done: 'Created the key.',
  };
  const revoke = (key: ApiKey): Action => revokeKey('revokeApiKey', key, () => client.apiKeys.revoke(owner, key.id));
  return (
    <Section
      title="API keys"
      about="A key acts as its user. Only they can create one."
      actions={<ActionButtons quiet rights={rights} actions={[me.id === user.id && create]} />}
    >
      <PagedRows
        things="API keys"
        prefix="keys-"
        scope={[user.id]}
        list={(options) => client.apiKeys.list(owner, options)}
        columns={{
          ...KEY_COLUMNS,
          Actions: (key) => <ActionMenu subject={key.name} rights={rights} actions={[revoke(key)]} />,
        }}
      />
    </Section>
  );
}
