import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Page } from '../layout/page.js';
import { codeOf } from './failure.js';
import { Loaded } from './loaded.js';

/** For a page that is about one thing, and takes its title from it. */
export function LoadedPage<Reply>(props: {
  read: UseQueryResult<Reply>;
  children: (reply: Reply) => ReactNode;
}): ReactNode {
  if (!props.read.isError) return <Loaded {...props} />;
  return (
    <Page title={codeOf(props.read.error) === 'not-found' ? 'Not found' : 'Cannot show this page'}>
      <Loaded {...props} />
    </Page>
  );
}
