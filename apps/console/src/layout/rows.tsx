import { Paper, Table, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';

/** By heading. The first names the row, and the one called Actions shows no heading. */
export type Columns<Item> = Record<string, (item: Item) => ReactNode>;

interface Props<Item> {
  label: string;
  items: readonly Item[];
  columns: Columns<Item>;
  /** Scrolls within a few rows' height. */
  short?: boolean;
}

export function Rows<Item extends { id: string }>({ label, items, columns, short }: Props<Item>): ReactNode {
  const all = Object.entries(columns);
  return (
    <Scroller label={label} short={short}>
      <Table className="rows" verticalSpacing="xs" horizontalSpacing="md" highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            {all.map(([heading]) => (
              <Table.Th key={heading}>
                {heading === 'Actions' ? <VisuallyHidden>{heading}</VisuallyHidden> : heading}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {items.map((item) => (
            <Table.Tr key={item.id}>
              {all.map(([heading, cell]) => (
                <Table.Td
                  key={heading}
                  {...(heading === 'Actions' ? { className: 'row-actions' } : { 'data-heading': heading })}
                >
                  {cell(item)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scroller>
  );
}

export function Scroller({
  label,
  short,
  children,
}: {
  label: string;
  short?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <Paper withBorder className="scroller" mod={{ short }} role="group" aria-label={label} tabIndex={0}>
      {children}
    </Paper>
  );
}
