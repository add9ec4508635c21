import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Imported } from '#client';
import { Failure, fieldErrorsOf } from '../api/failure.js';
import { Badges } from '../layout/badges.js';
import { counted } from '../layout/counted.js';
import { Empty, Section } from '../layout/page.js';
import { type Columns, Rows } from '../layout/rows.js';

const MAX_ROWS = 200;

/** "RoleGranted" as "Role granted". */
function inWords(type: string): string {
  return type.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

interface LinesProps<Item> {
  thing: string;
  items: readonly Item[];
  total: number;
  columns: Columns<Item>;
}

function ByLine<Item extends { line?: number }>({ thing, items, total, columns }: LinesProps<Item>): ReactNode {
  const shown = items.slice(0, MAX_ROWS).map((item, index) => ({ ...item, id: String(index) }));
  return (
    <>
      <Rows label={`Each ${thing}`} items={shown} columns={{ Line: ({ line }) => line, ...columns }} />
      {total > shown.length && <Text size="sm">And {counted(total - shown.length, `more ${thing}`)}.</Text>}
    </>
  );
}

export function ImportFailure({ error }: { error: Error }): ReactNode {
  const errors = fieldErrorsOf(error).filter(({ line }) => line !== undefined);
  return (
    <>
      <Failure error={error} />
      {errors.length > 0 && (
        <ByLine
          thing="error"
          items={errors}
          total={errors.length}
          columns={{ Column: ({ field }) => field, Error: ({ detail }) => detail }}
        />
      )}
    </>
  );
}

/** `children` is the button that applies it. */
export function Plan({ plan, file, children }: { plan: Imported; file: string; children: ReactNode }): ReactNode {
  const { changes, counts, notes, atomic, batches } = plan;
  const manner = atomic ? 'all at once' : `in about ${batches} batches, of which those before a failure would stand`;
  return (
    <Section
      title={`The plan for ${file}`}
      about={changes > 0 ? `Nothing is applied yet. The changes would be made ${manner}.` : undefined}
      actions={changes > 0 && children}
    >
      {notes.map((note) => (
        <Alert key={note} color="yellow" role="note" py="xs">
          {note}
        </Alert>
      ))}
      {changes === 0 ? (
        <Empty>Everything in this file is so already.</Empty>
      ) : (
        <>
          <Badges color="indigo" names={Object.entries(counts).map(([type, count]) => `${inWords(type)}: ${count}`)} />
          <ByLine
            thing="change"
            items={plan.plan ?? []}
            total={changes}
            columns={{ Change: ({ change }) => inWords(change), Subject: ({ subject }) => subject }}
          />
        </>
      )}
    </Section>
  );
}
