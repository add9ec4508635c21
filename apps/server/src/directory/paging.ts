import { setImmediate } from 'node:timers/promises';
import { invalid, nameKey, type Row } from '#domain';
import type { CollectionName, Documents, Scan, View } from '#read-model';

// Lists run in the order of ids, which never change: a row that exists throughout a walk comes once, even if renamed.

export const DEFAULT_PAGE_SIZE = 100;
const MIN_FETCH = 32;

export interface Paging {
  readonly limit?: number;
  readonly cursor?: string;
  readonly search?: string;
}

export interface Page<Item> {
  readonly items: Item[];
  readonly next: string | null;
}

/** Some of the candidates with ids above `after`, in order. None only when there are no more. */
export type Source<Candidate extends Row> = (after: string, limit: number) => Promise<readonly Candidate[]>;

/** `present` gives a candidate's item, or undefined to leave it out. */
export async function pageOf<Candidate extends Row, Item>(
  view: View,
  source: Source<Candidate>,
  { limit = DEFAULT_PAGE_SIZE, cursor }: Paging,
  present: (candidate: Candidate) => Item | undefined,
): Promise<Page<Item>> {
  const found: { id: string; item: Item }[] = [];
  let after = cursor === undefined ? '' : idInCursor(cursor);
  while (found.length <= limit) {
    const candidates = await source(after, Math.max(limit + 1, MIN_FETCH));
    const last = candidates.at(-1);
    if (!last) break;
    const shown = await view.readEach(candidates, (candidate) => ({ id: candidate.id, item: present(candidate) }));
    for (const { id, item } of shown) if (item !== undefined) found.push({ id, item });
    after = last.id;
    // An embedded store answers without a pause, so a long walk would keep checks waiting.
    if (found.length <= limit) await setImmediate();
  }
  const end = found.length > limit ? found[limit - 1] : undefined;
  return { items: found.slice(0, limit).map(({ item }) => item), next: end ? cursorAfter(end.id) : null };
}

function cursorAfter(id: string): string {
  return Buffer.from(`after:${id}`).toString('base64url');
}

function idInCursor(cursor: string): string {
  const id = /^after:([\w.-]+)$/.exec(Buffer.from(cursor, 'base64url').toString())?.[1];
  if (id === undefined) throw invalid('cursor', 'must be the "next" of an earlier page');
  return id;
}

export function stored<T extends CollectionName>(
  view: View,
  collection: T,
  { search }: Paging,
  within?: Scan['within'],
): Source<Documents[T]> {
  return (after, limit) => view.scan({ collection, within, prefix: search && nameKey(search) }, after, limit);
}

export function inOrganizations(ids: readonly string[] | 'all'): Scan['within'] {
  return ids === 'all' ? undefined : { index: 'organization', keys: ids };
}

/** The ids of the users who are members of any of these organizations. */
export function membersOf(view: View, organizationIds: readonly string[], paging: Paging): Source<Row> {
  const memberships = stored(view, 'memberships', paging, inOrganizations(organizationIds));
  return async (after, limit) => {
    // A membership's id starts with its user's, and "~" sorts after all that can follow.
    const rows = await memberships(after && `${after}~`, limit);
    return [...new Set(rows.map(({ userId }) => userId))].map((id) => ({ id }));
  };
}

export function listed<Candidate extends Row>(candidates: readonly Candidate[]): Source<Candidate> {
  const sorted = candidates.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  return (after, limit) => Promise.resolve(sorted.filter(({ id }) => id > after).slice(0, limit));
}

/** The candidates of all the sources, each id once. */
export function merged<Candidate extends Row>(...sources: Source<Candidate>[]): Source<Candidate> {
  return async (after, limit) => {
    const parts = await Promise.all(sources.map((source) => source(after, limit)));
    // Past the earliest end, a source may have more that it has not given yet.
    const [end = ''] = parts.flatMap((rows) => rows.at(-1)?.id ?? []).sort();
    const rows = new Map(parts.flat().map((row) => [row.id, row]));
    return [...rows.values()].filter(({ id }) => id <= end).sort((a, b) => (a.id < b.id ? -1 : 1));
  };
}

/** Every row of a collection, for the few that are small. */
export async function allOf<Candidate extends Row>(source: Source<Candidate>): Promise<Candidate[]> {
  const all: Candidate[] = [];
  for (;;) {
    const rows = await source(all.at(-1)?.id ?? '', 1000);
    if (rows.length === 0) return all;
    all.push(...rows);
  }
}

/** What is built into the code, and then the stored rows. Built-in ids start with a letter, and stored ones with a digit. */
export function builtInFirst<Candidate extends Row>(
  builtIn: readonly Candidate[],
  rows: Source<Candidate>,
): Source<Candidate> {
  const first = listed(builtIn);
  return async (after, limit) => {
    if (/^\d/.test(after)) return rows(after, limit);
    const candidates = await first(after, limit);
    return candidates.length > 0 ? candidates : rows('', limit);
  };
}

export function matches({ search = '' }: Paging, name: string): boolean {
  return nameKey(name).startsWith(nameKey(search));
}
