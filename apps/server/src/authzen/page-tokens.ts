import { createHash } from 'node:crypto';
import { invalid } from '#domain';
import type { Asking } from '../checks/checks.queries.js';
import { DEFAULT_PAGE_SIZE, type Page, type Paging } from '../directory/paging.js';
import type { Search } from './requests.js';

const MAX_PAGE_SIZE = 1000;

export interface Found<Item> {
  readonly page: { readonly next_token: string; readonly count: number };
  readonly results: readonly Item[];
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The digest ties a token to its search. It needs no key: each page is judged anew, so a token gives no right. */
function tokenOf(search: Search, limit: number, cursor: string): string {
  const asked = JSON.stringify([{ ...search, page: undefined }, limit, cursor], withSortedKeys);
  return `${limit}.${cursor}.${createHash('sha256').update(asked).digest('base64url').slice(0, 22)}`;
}

/** A later page may leave `limit` out. It may change it only from 0, which would never get anywhere. */
function positionOf(search: Search): { limit: number; cursor: string } {
  const { token, limit } = search.page ?? {};
  if (!token) return { limit: limit ?? DEFAULT_PAGE_SIZE, cursor: '' };
  const [digits, cursor = ''] = token.split('.');
  const first = Number(digits);
  if (!Number.isSafeInteger(first) || first < 0 || token !== tokenOf(search, first, cursor)) {
    throw invalid('page.token', 'must be the next_token of the same search, with nothing else changed');
  }
  if (first === 0) return { limit: limit ?? DEFAULT_PAGE_SIZE, cursor };
  if (limit !== undefined && limit !== first) throw invalid('page.limit', 'must not change between pages');
  return { limit: first, cursor };
}

/** Gives a search AuthZEN's paging. */
export function paged<Request extends Search, Item>(
  find: (inquiry: Asking, search: Request, paging: Paging) => Promise<Page<Item>>,
): (inquiry: Asking, search: Request) => Promise<Found<Item>> {
  return async (inquiry, search) => {
    const { limit, cursor } = positionOf(search);
    const size = Math.min(Math.max(limit, 1), MAX_PAGE_SIZE);
    const { items, next } = await find(inquiry, search, { limit: size, cursor: cursor || undefined });
    const results = items.slice(0, limit);
    const resume = results.length < items.length ? cursor : next;
    return {
      page: { next_token: resume === null ? '' : tokenOf(search, limit, resume), count: results.length },
      results,
    };
  };
}
