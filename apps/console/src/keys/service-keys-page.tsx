import type { ReactNode } from 'react';
import type { Scope, ServiceKey } from '#client';
import type { Action } from '../actions/action.js';
import { ChoicesField } from '../actions/fields.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { client } from '../api/client.js';
import { Badges } from '../layout/badges.js';
import { Page } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';
import { KEY_COLUMNS, KeyFields, keyIn, revokeKey } from './key-parts.js';

const SCOPES: Scope[] = ['check', 'events', 'metrics'];

const create: Action = {
  operation: 'createServiceKey',
  label: 'New service key',
  title: 'New service key',
  note: '“check” looks up anyone’s access, “events” reads the whole feed, and “metrics” reads the metrics.',
  submit: 'Create',
  fields: (
    <>
      <KeyFields />
      <ChoicesField name="scopes" label="Scopes" choices={SCOPES} chosen={['check']} />
    </>
  ),
  reveals: 'token',
  send: (values) => client.serviceKeys.create({ ...keyIn(values), scopes: values.among('scopes', SCOPES) }),
  done: 'Created the key.',
};

function revoke(key: ServiceKey): Action {
  return revokeKey('revokeServiceKey', key, () => client.serviceKeys.revoke(key.id));
}

export function ServiceKeysPage(): ReactNode {
  const { rights } = useViewer();
  return (
    <Page
      title="Service keys"
      about="For your applications. A service key belongs to no user, and can do only what its scopes allow."
      actions={<ActionButtons rights={rights} actions={[create]} />}
    >
      <PagedRows<ServiceKey>
        things="service keys"
        searchable
        list={(options) => client.serviceKeys.list(options)}
        columns={{
          ...KEY_COLUMNS,
          Scopes: ({ scopes }) => <Badges names={scopes} />,
          Actions: (key) => <ActionMenu subject={key.name} rights={rights} actions={[revoke(key)]} />,
        }}
      />
    </Page>
  );
}
