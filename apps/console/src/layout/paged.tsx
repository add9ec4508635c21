import { Button, Group, Stack, TextInput } from '@mantine/core';
import { ChevronLeft, ChevronRight, Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Listing, ListOptions } from '#client';
import { Loaded } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { useQueryString } from '../shell/use-query-string.js';
import { Empty } from './page.js';
import { type Columns, Rows } from './rows.js';
import { useSearch } from './use-search.js';

const PAGE_SIZE = 25;

interface Props<Item> {
  /** Such as "users". */
  things: string;
  /** All that `list` depends on. */
  scope?: readonly unknown[];
  list: (options: ListOptions) => Listing<Item>;
  searchable?: boolean;
  /** Leads this list's parameters in the address, on a page that has several. */
  prefix?: string;
  empty?: string;
  /** Stands beside the search field. */
  tools?: ReactNode;
  refetchInterval?: number;
}

/** One page of a list at a time. The search and the position are in the address. */
export function Paged<Item>(props: Props<Item> & { children: (items: Item[]) => ReactNode }): ReactNode {
  const { things, scope, list, searchable, prefix = '', tools, refetchInterval, children } = props;
  const [query, setQuery] = useQueryString();
  const [searchName, cursorName] = [`${prefix}search`, `${prefix}cursor`];
  const typed = query[searchName] ?? '';
  const search = useSearch(typed);
  const cursor = query[cursorName];
  const read = useRead(
    [things, scope, search, cursor],
    (options) => list({ ...options, search, cursor, limit: PAGE_SIZE }).page(),
    { keep: true, refetchInterval },
  );
  // A cursor leads only forward. From a bookmark, the way back is to the first page.
  const [before, setBefore] = useState<Record<string, string | undefined>>({});
  const next = read.data?.next;
  const empty = search ? `No ${things} start with “${search}”.` : (props.empty ?? `No ${things} yet.`);

  return (
    <Stack gap="sm" aria-busy={read.isPlaceholderData || typed.trim() !== (search ?? '')}>
      {searchable && (
        <Group justify="space-between" align="flex-end" gap="xs">
          <TextInput
            type="search"
            className="search"
            aria-label={`Search ${things}`}
            placeholder={`Search ${things}`}
            leftSection={<Search size={16} />}
            value={typed}
            onChange={({ target }) =>
              setQuery({ [searchName]: target.value, [cursorName]: undefined }, { replace: true })
            }
          />
          {tools}
        </Group>
      )}
      <Loaded read={read}>{({ items }) => (items.length > 0 ? children(items) : <Empty>{empty}</Empty>)}</Loaded>
      {(cursor ?? next) && (
        <Group justify="flex-end" gap="xs" role="group" aria-label={`Pages of ${things}`}>
          <Button
            variant="default"
            size="xs"
            leftSection={<ChevronLeft size={14} />}
            disabled={!cursor}
            onClick={() => setQuery({ [cursorName]: before[cursor ?? ''] })}
          >
            {cursor && !Object.hasOwn(before, cursor) ? 'First page' : 'Previous'}
          </Button>
          <Button
            variant="default"
            size="xs"
            rightSection={<ChevronRight size={14} />}
            disabled={!next}
            onClick={() => {
              if (!next || read.isPlaceholderData) return;
              setBefore({ ...before, [next]: cursor });
              setQuery({ [cursorName]: next });
            }}
          >
            Next
          </Button>
        </Group>
      )}
    </Stack>
  );
}

export function PagedRows<Item extends { id: string }>({
  columns,
  ...props
}: Props<Item> & { columns: Columns<Item> }): ReactNode {
  return <Paged {...props}>{(items) => <Rows label={`The ${props.things}`} items={items} columns={columns} />}</Paged>;
}
