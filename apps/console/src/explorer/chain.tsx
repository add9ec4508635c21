import { Paper, Stack, Text, Title } from '@mantine/core';
import { CircleCheck, CircleDashed, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer, AtRevision } from '#client';
import { timeText } from '../time/time.js';
import './chain.css';
import { type Asked, linksOf } from './links.js';

const MARKS = {
  holds: <CircleCheck size={18} role="img" aria-label="in order" />,
  broken: <CircleX size={18} role="img" aria-label="missing" />,
  untold: <CircleDashed size={18} role="img" aria-label="not looked at" />,
};

export function Chain({ answer, asked }: { answer: AtRevision<Answer>; asked: Asked }): ReactNode {
  const { allowed, reason, revision } = answer;
  const { granted, expiresAt } = reason;
  return (
    <Paper withBorder p="lg" role="status">
      <Stack>
        <Title order={2} size="h3" c={allowed ? 'var(--good)' : 'var(--bad)'}>
          {allowed ? 'Allowed' : 'Denied'}
        </Title>
        <ol className="chain">
          {linksOf(answer, asked).map(({ kind, name, state, remark }) => (
            <li key={kind} data-state={state}>
              <div className="kind">
                {kind}
                {MARKS[state]}
              </div>
              <Text fw={600}>{name}</Text>
              {remark && <Text size="sm">{remark}</Text>}
            </li>
          ))}
        </ol>
        <Text size="sm" c="dimmed">
          {granted && `Granted by ${granted.actor ?? 'the server'} on ${timeText(granted.time)}. `}
          {expiresAt && `The grant ends on ${timeText(expiresAt)}. `}
          Reason “{reason.code}”, at revision {revision}.
        </Text>
      </Stack>
    </Paper>
  );
}
