import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Session } from './session.js';

function newCache(): QueryClient {
  // The client retries by itself, and `Session` says when something has changed.
  const queries = {
    retry: false,
    gcTime: 0,
    refetchOnWindowFocus: false,
    retryOnMount: false,
    networkMode: 'always',
  } as const;
  return new QueryClient({ defaultOptions: { queries, mutations: { networkMode: 'always', gcTime: 0 } } });
}

/** Each sign-in starts with an empty cache, so that nobody sees what the one before them read. */
export function Entrance(): ReactNode {
  const [visit, setVisit] = useState(() => ({ number: 0, cache: newCache() }));
  const restart = (): void => setVisit({ number: visit.number + 1, cache: newCache() });
  return (
    <QueryClientProvider key={visit.number} client={visit.cache}>
      <Session restart={restart} />
    </QueryClientProvider>
  );
}
