import { Paper, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { AuditEntry } from '#client';
import { Facts, To } from '../layout/page.js';
import { may, useViewer } from '../session/viewer.js';
import { ADDRESS, withQuery } from '../shell/addresses.js';
import { Time } from '../time/time.js';
import { EVENT_GROUPS } from './event-groups.js';
import './timeline.css';

export function Timeline({ entries }: { entries: readonly AuditEntry[] }): ReactNode {
  return (
    <Paper withBorder component="ol" className="timeline" aria-label="Entries">
      {entries.map((entry) => (
        <li key={entry.id} data-refusal={EVENT_GROUPS.Refusals?.includes(entry.type) || undefined}>
          <details>
            <summary>
              <span className="dimmed">
                <Time value={entry.time} />
              </span>
              <span className="sentence">{entry.sentence}</span>
            </summary>
            <Details entry={entry} />
          </details>
        </li>
      ))}
    </Paper>
  );
}

function Details({
  entry: { revision, type, channel, credential, requestId, data },
}: {
  entry: AuditEntry;
}): ReactNode {
  const { rights } = useViewer();
  const { organizationId } = data;
  return (
    <Stack gap="xs" pb="sm" pr="md">
      <Facts
        facts={{
          Event: `${type}, revision ${revision}`,
          Channel: channel,
          Credential: credential ? `${credential.kind} ${credential.id}` : undefined,
          Request: requestId ?? undefined,
          Data: <pre className="code">{JSON.stringify(data, null, 2)}</pre>,
        }}
      />
      {typeof organizationId === 'string' && may(rights, 'grantRole') && (
        <To href={withQuery(ADDRESS.access(organizationId), { at: String(revision) })}>
          The access matrix at this moment
        </To>
      )}
    </Stack>
  );
}
