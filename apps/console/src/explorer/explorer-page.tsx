import { Button, Group, Paper, SegmentedControl } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Form, type Values } from '../actions/form.js';
import { OrganizationPicker, PermissionPicker, Picker, UserPicker, ZonePicker } from '../actions/picker.js';
import { client } from '../api/client.js';
import { Loaded } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { Empty, Page } from '../layout/page.js';
import { useViewer } from '../session/viewer.js';
import { useQueryString } from '../shell/use-query-string.js';
import { PastNotice, TimeControl, useMoment } from '../time/time-control.js';
import { Chain } from './chain.js';

const FIELDS = ['user', 'permission', 'operation', 'organization', 'zone'] as const;

type Draft = Partial<Record<(typeof FIELDS)[number], string>>;

export function ExplorerPage(): ReactNode {
  const [query, setQuery] = useQueryString();
  const [asOf] = useMoment();
  const { user, permission, operation, organization, zone } = query;
  const draft = { user, permission, operation, organization, zone };
  const action = permission ?? operation;
  const place = zone === undefined ? { organization } : { zone: `${organization ?? ''}/${zone}` };
  const read = useRead(
    ['check', draft, asOf],
    (options) => client.check({ user: user ?? '', permission, operation, ...place }, { ...options, asOf }),
    { enabled: !!user && !!action },
  );
  const ask = (values: Values): void =>
    setQuery(Object.fromEntries(FIELDS.map((name) => [name, values.optional(name)])));
  return (
    <Page title="Check explorer" about="May this user do this here, and why?" actions={<TimeControl />}>
      <PastNotice />
      <Paper withBorder p="md">
        <Form onSubmit={ask}>
          <QuestionFields key={JSON.stringify(draft)} draft={draft} />
        </Form>
      </Paper>
      {user && action ? (
        <Loaded read={read}>
          {(answer) => <Chain answer={answer} asked={{ user, action, organization, zone }} />}
        </Loaded>
      ) : (
        <Empty>Ask a question to see the links from the user to the zone, or the one that is missing.</Empty>
      )}
    </Page>
  );
}

function QuestionFields({ draft }: { draft: Draft }): ReactNode {
  const { me } = useViewer();
  const [kind, setKind] = useState(draft.operation ? 'Operation' : 'Permission');
  const [organization, setOrganization] = useState(draft.organization ?? '');
  return (
    <>
      <div className="columns">
        <UserPicker name="user" label="User" defaultValue={draft.user ?? me.username} required />
        {kind === 'Permission' ? (
          <PermissionPicker
            name="permission"
            label="Permission"
            defaultValue={draft.permission ?? 'VIEW_ZONE'}
            required
          />
        ) : (
          <Picker
            name="operation"
            label="Operation"
            list={(options) => client.operations.list(options)}
            defaultValue={draft.operation}
            required
          />
        )}
        <OrganizationPicker name="organization" label="Organization" value={organization} onChange={setOrganization} />
        <ZonePicker name="zone" label="Zone" organization={organization.trim()} defaultValue={draft.zone} />
      </div>
      <Group justify="space-between">
        <SegmentedControl
          size="xs"
          aria-label="Ask by"
          data={['Permission', 'Operation']}
          value={kind}
          onChange={setKind}
        />
        <Button type="submit">Check</Button>
      </Group>
    </>
  );
}
