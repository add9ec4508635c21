import { keepPreviousData, useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import type { Done, ReadOptions } from '#client';

/** Reads ask for at least this, so that a change shows whichever server answers. */
let written: number | undefined;

interface Manner {
  readonly enabled?: boolean;
  /** Goes on showing the last answer while the one for a new key is on its way. */
  readonly keep?: boolean;
  /** For what a form starts with: it is not read again under the hands of someone who types. */
  readonly once?: boolean;
  /** For what changes without an event. */
  readonly refetchInterval?: number;
}

/** A read that is made again whenever the directory has changed. */
export function useRead<Reply>(
  queryKey: readonly unknown[],
  read: (options: ReadOptions) => Promise<Reply>,
  { keep = false, once = false, ...manner }: Manner = {},
): UseQueryResult<Reply> {
  return useQuery<Reply>({
    queryKey,
    queryFn: ({ signal }) => read({ signal, atLeast: written }),
    placeholderData: keep ? keepPreviousData : undefined,
    staleTime: once ? 'static' : 0,
    ...manner,
  });
}

/** Gives what to call after a command. It resolves once the page shows the change. */
export function useShowChange(): (done: Done) => Promise<void> {
  const queries = useQueryClient();
  return ({ revision }) => {
    written = Math.max(written ?? 0, revision);
    return queries.invalidateQueries();
  };
}
