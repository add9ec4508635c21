import { notifications } from '@mantine/notifications';
import { type QueryClient, useMutation, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import type { AtRevision, Rights } from '#client';
import { client } from '../api/client.js';
import { codeOf, Failure, messageOf } from '../api/failure.js';
import { Loading } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { Shell } from '../shell/shell.js';
import { Doorway } from './doorway.js';
import { NewPassword } from './new-password.js';
import { SignIn } from './sign-in.js';
import { useHeartbeat } from './use-heartbeat.js';
import { ViewerContext } from './viewer.js';

/** Shows the sign-in, the forced change of password or the console, as the server says. */
export function Session({ restart }: { restart: () => void }): ReactNode {
  const heartbeat = useHeartbeat();
  const { mutate: signOut } = useMutation({
    mutationFn: () => client.sessions.signOut(),
    onSuccess: restart,
    onError: (error) => {
      if (codeOf(error) === 'unauthenticated') restart();
      else notifications.show({ color: 'red', message: `You are still signed in. ${messageOf(error)}` });
    },
  });

  const { data, error } = heartbeat;
  if (codeOf(error) === 'password-change-required') return <NewPassword onDone={restart} onCancel={() => signOut()} />;
  if (codeOf(error) === 'console-not-allowed') return <SignIn notice={error?.message} onDone={restart} />;
  if (codeOf(error) === 'unauthenticated') {
    const notice = data && 'Your sign-in has ended: it ran out, or your password or your access was changed.';
    return <SignIn notice={notice} onDone={restart} />;
  }
  if (!data) return <Waiting error={error} />;
  return <SignedIn rights={data} trouble={error} signOut={() => signOut()} />;
}

function Waiting({ error }: { error: Error | null }): ReactNode {
  if (!error) return <Loading />;
  return (
    <Doorway title="The console cannot open">
      <Failure error={error} />
    </Doorway>
  );
}

interface SignedInProps {
  rights: AtRevision<Rights>;
  trouble: Error | null;
  signOut: () => void;
}

function SignedIn({ rights, trouble, signOut }: SignedInProps): ReactNode {
  const me = useRead(['me'], (options) => client.me.get(options));
  const queries = useQueryClient();
  const state = trouble ? 'unknown' : rights.revision;
  const shown = useRef(state);
  useEffect(() => {
    if (state !== shown.current && state !== 'unknown') void readAgain(queries);
    shown.current = state;
  }, [queries, state]);

  if (!me.data) return <Waiting error={me.error} />;
  return (
    <ViewerContext value={{ me: me.data, rights, signOut }}>
      <Shell trouble={trouble} />
    </ViewerContext>
  );
}

/** A read that is under way may be from before the change. Cancelling it would starve a slow one on a busy server. */
async function readAgain(queries: QueryClient): Promise<void> {
  const others = { predicate: ({ queryKey }: { queryKey: readonly unknown[] }) => queryKey[0] !== 'heartbeat' };
  const rounds = queries.isFetching(others) > 0 ? 2 : 1;
  for (let round = 0; round < rounds; round++) await queries.invalidateQueries(others, { cancelRefetch: false });
}
