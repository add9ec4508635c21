import { Badge, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { DeliveryStatus } from '#client';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { client } from '../api/client.js';
import { Absent, Badges } from '../layout/badges.js';
import { counted } from '../layout/counted.js';
import { Page } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useManagedOrganization } from '../organizations/current-organization.js';
import { useViewer } from '../session/viewer.js';
import { Time } from '../time/time.js';
import { createWebhook, webhookActions } from './webhook-actions.js';

const STATES: Record<DeliveryStatus['state'], [label: string, color: string]> = {
  active: ['Active', 'green'],
  retrying: ['Retrying', 'yellow'],
  disabled: ['Disabled', 'red'],
  suspended: ['Suspended: its owner lacks the right', 'red'],
};

function Status({ state, position, failures, lastError, nextAttemptAt }: DeliveryStatus): ReactNode {
  const [label, color] = STATES[state];
  return (
    <Stack gap={2} align="flex-start">
      <Badge color={color}>{label}</Badge>
      <Text size="xs" c="dimmed">
        Up to revision {position}. {failures > 0 && `${counted(failures, 'failure')}: ${lastError ?? ''}`}
      </Text>
      {nextAttemptAt && (
        <Text size="xs" c="dimmed">
          Next attempt: <Time value={nextAttemptAt} />
        </Text>
      )}
    </Stack>
  );
}

export function WebhooksPage({ organizationId }: { organizationId: string | undefined }): ReactNode {
  const { rights } = useViewer();
  const organization = useManagedOrganization(organizationId);
  return (
    <Page
      title="Webhooks"
      about="Each change is signed and sent to your URL, in order and at least once."
      actions={<ActionButtons rights={rights} actions={[createWebhook(organization, rights.superuser)]} />}
    >
      <PagedRows
        things="webhooks"
        list={(options) => client.webhooks.list(options)}
        refetchInterval={2000}
        columns={{
          URL: ({ url }) => url,
          Organization: (webhook) => webhook.organization ?? <Absent>All</Absent>,
          Events: ({ types }) => (types ? <Badges names={types} /> : <Absent>All</Absent>),
          Delivery: ({ status }) => <Status {...status} />,
          'Last delivered': ({ status }) => <Time value={status.lastDeliveredAt} />,
          Actions: (webhook) => <ActionMenu subject={webhook.url} rights={rights} actions={webhookActions(webhook)} />,
        }}
      />
    </Page>
  );
}
