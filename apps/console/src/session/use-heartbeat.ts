import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { AtRevision, Rights } from '#client';
import { client } from '../api/client.js';
import { codeOf } from '../api/failure.js';

const INTERVAL_MS = 1000;
const NEEDS_THE_USER = ['unauthenticated', 'console-not-allowed', 'password-change-required'];

/**
 * The viewer's rights and the directory's revision, asked for each second while the page is in sight. The event stream
 * would not do: it is closed to Viewers, and a few tabs of it use up a browser's connections.
 */
export function useHeartbeat(): { data: AtRevision<Rights> | undefined; error: Error | null } {
  const { data, error, isSuccess } = useQuery({
    queryKey: ['heartbeat'],
    queryFn: ({ signal }) => client.me.rights({ signal, retries: 0, timeoutMs: 10_000 }),
    refetchInterval: ({ state }) => !NEEDS_THE_USER.includes(codeOf(state.error) ?? '') && INTERVAL_MS,
    refetchOnWindowFocus: true,
  });
  // A query that has no data forgets its error while it tries again, which would wipe a half-typed sign-in.
  const [lastError, setLastError] = useState(error);
  if ((error || isSuccess) && error !== lastError) setLastError(error);
  return { data, error: error ?? lastError };
}
