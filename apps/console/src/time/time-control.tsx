import { Alert, Button, Group, Popover, Stack, Text, UnstyledButton } from '@mantine/core';
import { History } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Moment } from '#client';
import { TimeField } from '../actions/fields.js';
import { Form } from '../actions/form.js';
import { client } from '../api/client.js';
import { Loaded } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { EVENT_GROUPS } from '../audit/event-groups.js';
import { useQueryString } from '../shell/use-query-string.js';
import { Time, timeText } from './time.js';

/** The past moment that the address names, if any. */
export function useMoment(): [Moment | undefined, (moment: Moment | undefined) => void] {
  const [{ at }, setQuery] = useQueryString();
  const moment = at !== undefined && /^\d+$/.test(at) ? Number(at) : at;
  return [moment, (next) => setQuery({ at: next?.toString(), cursor: undefined })];
}

export function TimeControl({ organization }: { organization?: string }): ReactNode {
  const [moment, setMoment] = useMoment();
  const [isOpen, setOpen] = useState(false);
  const go = (next: Moment | undefined): void => {
    setMoment(next);
    setOpen(false);
  };
  return (
    <Popover opened={isOpen} onChange={setOpen} position="bottom-end" width={340} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<History size={16} />} onClick={() => setOpen(!isOpen)}>
          Look into the past
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Form onSubmit={(values) => go(values.time('at'))}>
          <Group align="flex-end" gap="xs" wrap="nowrap">
            <TimeField
              name="at"
              label="At this time"
              value={typeof moment === 'string' ? moment : undefined}
              flex={1}
              required
            />
            <Button type="submit">Show</Button>
          </Group>
        </Form>
        <RecentChanges organization={organization} go={go} />
      </Popover.Dropdown>
    </Popover>
  );
}

function RecentChanges({ organization, go }: { organization?: string; go: (moment: Moment) => void }): ReactNode {
  const read = useRead(['recent changes', organization], (options) =>
    client.audit.list({ ...options, organization, type: EVENT_GROUPS.Access, limit: 6 }).page(),
  );
  return (
    <Loaded read={read}>
      {({ items }) =>
        items.length > 0 && (
          <Stack gap={0} mt="md">
            <Text size="sm" fw={500}>
              Or just before a change
            </Text>
            {items.map(({ id, revision, sentence, time }) => (
              <UnstyledButton key={id} className="choice" onClick={() => go(Math.max(0, revision - 1))}>
                {sentence}
                <Text size="xs" c="dimmed" component="span" display="block">
                  <Time value={time} />
                </Text>
              </UnstyledButton>
            ))}
          </Stack>
        )
      }
    </Loaded>
  );
}

export function PastNotice(): ReactNode {
  const [moment, setMoment] = useMoment();
  if (moment === undefined) return null;
  return (
    <Alert color="yellow" icon={<History />} role="status" py="xs">
      <Group justify="space-between" gap="xs">
        <span>As things stood at {typeof moment === 'number' ? `revision ${moment}` : timeText(moment)}.</span>
        <Button size="compact-sm" variant="default" onClick={() => setMoment(undefined)}>
          Back to now
        </Button>
      </Group>
    </Alert>
  );
}
