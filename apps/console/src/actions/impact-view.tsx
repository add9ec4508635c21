import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Access, Impact } from '#client';
import { Badges } from '../layout/badges.js';
import { counted } from '../layout/counted.js';
import { Rows } from '../layout/rows.js';

const MAX_ROWS = 100;

interface Entry {
  id: string;
  user: string;
  place: string;
  permissions: string[];
}

function byUserAndPlace(accesses: readonly Access[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { userId, user, organization, zone, permission } of accesses) {
    const place = [organization ?? 'Everywhere', zone].filter(Boolean).join(' / ');
    const id = `${userId} ${place}`;
    entries.set(id, { id, user, place, permissions: [...(entries.get(id)?.permissions ?? []), permission] });
  }
  return [...entries.values()];
}

function Side({ verb, accesses, total }: { verb: string; accesses: Access[]; total: number }): ReactNode {
  const entries = byUserAndPlace(accesses).slice(0, MAX_ROWS);
  const more = total - entries.flatMap(({ permissions }) => permissions).length;
  return (
    <Stack gap="xs">
      <Rows
        label={`Who ${verb.toLowerCase()} what`}
        short
        items={entries}
        columns={{
          User: ({ user }) => user,
          [verb]: ({ permissions }) => <Badges names={permissions} color={verb === 'Loses' ? 'red' : 'green'} />,
          Where: ({ place }) => place,
        }}
      />
      {more > 0 && <Text size="sm">And {counted(more, 'more permission')}.</Text>}
    </Stack>
  );
}

/** So that it is read out, and a second press of Enter does not confirm it unread. */
function takeFocus(element: HTMLElement | null): void {
  element?.focus();
}

export function ImpactView({ impact: { lost, gained, totals } }: { impact: Impact }): ReactNode {
  return (
    <Stack role="status" className="impact" tabIndex={-1} ref={takeFocus}>
      <Text size="sm" fw={600}>
        {totals.lost === 0 ? 'Nobody loses access.' : `This takes away ${counted(totals.lost, 'permission')}.`}
      </Text>
      {totals.lost > 0 && <Side verb="Loses" accesses={lost} total={totals.lost} />}
      {totals.gained > 0 && <Side verb="Gains" accesses={gained} total={totals.gained} />}
    </Stack>
  );
}
