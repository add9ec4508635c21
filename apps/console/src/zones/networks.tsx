import { Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { LinesField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { Absent } from '../layout/badges.js';
import { Section } from '../layout/page.js';
import './networks.css';

interface Props<List extends string> {
  lists: readonly List[];
  networks?: Partial<Record<List, readonly string[]>>;
}

function titleOf(list: string): string {
  return list.charAt(0).toUpperCase() + list.slice(1);
}

export function Networks<List extends string>({ lists, networks }: Props<List>): ReactNode {
  return (
    <Section title="Networks">
      <div className="columns networks">
        {lists.map((list) => {
          const entries = networks?.[list] ?? [];
          return (
            <Paper key={list} withBorder p="sm">
              <Text size="sm" fw={600}>
                {titleOf(list)} {entries.length > 0 && <span className="dimmed">({entries.length})</span>}
              </Text>
              {entries.length === 0 ? (
                <Absent />
              ) : (
                <pre className="code" role="group" aria-label={titleOf(list)} tabIndex={0}>
                  {entries.join('\n')}
                </pre>
              )}
            </Paper>
          );
        })}
      </div>
    </Section>
  );
}

export function NetworkFields<List extends string>({ lists, networks }: Props<List>): ReactNode {
  return (
    <>
      <Text size="xs" c="dimmed">
        Networks: an IPv4 or IPv6 address or a CIDR on each line.
      </Text>
      <div className="columns">
        {lists.map((list) => (
          <LinesField
            key={list}
            name={`networks.${list}`}
            label={titleOf(list)}
            defaultValue={(networks?.[list] ?? []).join('\n')}
          />
        ))}
      </div>
    </>
  );
}

export function networksIn(values: Values, lists: readonly string[]): Record<string, string[]> {
  return Object.fromEntries(lists.map((list) => [list, values.list(`networks.${list}`)]));
}
