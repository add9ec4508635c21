import { Center, Loader } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Failure } from './failure.js';

export function Loading(): ReactNode {
  return (
    <Center p="xl" role="status" aria-label="Loading" aria-busy>
      <Loader size="sm" />
    </Center>
  );
}

/** A failure hides an earlier answer: it may be what the reader has just lost the right to. */
export function Loaded<Reply>({
  read,
  children,
}: {
  read: UseQueryResult<Reply>;
  children: (reply: Reply) => ReactNode;
}): ReactNode {
  if (read.isError) return <Failure error={read.error} onRetry={() => void read.refetch()} />;
  return read.isPending ? <Loading /> : children(read.data);
}
