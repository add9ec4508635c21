import { Button, Group, NativeSelect, Paper } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { AuditFilter } from '#client';
import { TimeField } from '../actions/fields.js';
import { Form, type Values } from '../actions/form.js';
import { OrganizationPicker, UserPicker } from '../actions/picker.js';
import { client } from '../api/client.js';
import { Page } from '../layout/page.js';
import { Paged } from '../layout/paged.js';
import { may, useViewer } from '../session/viewer.js';
import { withQuery } from '../shell/addresses.js';
import { useQueryString } from '../shell/use-query-string.js';
import { EVENT_GROUPS } from './event-groups.js';
import { Timeline } from './timeline.js';

const EXPORTS = { csv: 'Export CSV', jsonl: 'Export JSON lines' };

export function AuditPage(): ReactNode {
  const { rights } = useViewer();
  const [{ actor, user, organization, kind, since, until }, setQuery] = useQueryString();
  const type = Object.entries(EVENT_GROUPS).find(([group]) => group === kind)?.[1];
  const filter = { actor, user, organization, type, since, until } satisfies AuditFilter;
  const apply = (values: Values): void =>
    setQuery({
      ...Object.fromEntries(['actor', 'user', 'organization', 'kind'].map((name) => [name, values.optional(name)])),
      since: values.time('since'),
      until: values.time('until'),
      cursor: undefined,
    });

  // Plain links, so that the browser streams the file to disk however long it is.
  const exports = Object.entries(EXPORTS).map(([format, label]) => (
    <Button
      key={format}
      component="a"
      variant="default"
      leftSection={<Download size={16} />}
      href={withQuery('/v1/audit/export', { ...filter, type: type?.join(','), format })}
      download={`audit.${format}`}
    >
      {label}
    </Button>
  ));
  return (
    <Page
      title="Audit timeline"
      about="Every change that you may see, newest first. New ones appear by themselves."
      actions={may(rights, 'exportAudit') && <Group gap="xs">{exports}</Group>}
    >
      <Paper withBorder p="md">
        <Form onSubmit={apply}>
          <div className="columns" key={JSON.stringify(filter)}>
            <UserPicker name="actor" label="Done by" defaultValue={actor} />
            <UserPicker name="user" label="About the user" defaultValue={user} />
            <OrganizationPicker name="organization" label="Organization" defaultValue={organization} />
            <NativeSelect
              name="kind"
              label="Kind"
              defaultValue={kind}
              data={[{ value: '', label: 'All' }, ...Object.keys(EVENT_GROUPS)]}
            />
            <TimeField name="since" label="From" value={since} />
            <TimeField name="until" label="To" value={until} />
            <Group gap="xs">
              <Button type="submit">Filter</Button>
              <Button component={Link} href="/audit" variant="default">
                Clear
              </Button>
            </Group>
          </div>
        </Form>
      </Paper>
      <Paged
        things="entries"
        scope={[filter]}
        empty="No entries match."
        list={(options) => client.audit.list({ ...options, ...filter })}
      >
        {(entries) => <Timeline entries={entries} />}
      </Paged>
    </Page>
  );
}
