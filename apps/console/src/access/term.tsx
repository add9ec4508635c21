import { Group, NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';

const HOUR_MS = 3_600_000;
const TERMS = [
  { value: 'never', label: 'New grants never end' },
  { value: '1', label: 'New grants end in an hour' },
  { value: '24', label: 'New grants end in a day' },
  { value: '168', label: 'New grants end in a week' },
  { value: '720', label: 'New grants end in 30 days' },
  { value: 'at', label: 'New grants end at…' },
];

/** When new grants end. `choice` is "never", a number of hours, or "at" for the local time in `at`. */
interface Term {
  readonly choice: string;
  readonly at: string;
}

export const NO_END: Term = { choice: 'never', at: '' };

export function endOf({ choice, at }: Term): string | undefined {
  if (choice === 'never') return undefined;
  if (choice !== 'at') return new Date(Date.now() + Number(choice) * HOUR_MS).toISOString();
  return at === '' ? undefined : new Date(at).toISOString();
}

/** A time that was left empty must not pass for "never". */
export function requireEndOf(term: Term): string | undefined {
  if (term.choice === 'at' && term.at === '') throw new Error('Choose when new grants end.');
  return endOf(term);
}

export function TermControl({ term, onChange }: { term: Term; onChange: (term: Term) => void }): ReactNode {
  return (
    <Group gap="xs">
      <NativeSelect
        aria-label="When new grants end"
        data={TERMS}
        value={term.choice}
        onChange={({ target }) => onChange({ ...term, choice: target.value })}
      />
      {term.choice === 'at' && (
        <TextInput
          type="datetime-local"
          aria-label="End of new grants"
          value={term.at}
          onChange={({ target }) => onChange({ ...term, at: target.value })}
        />
      )}
    </Group>
  );
}
