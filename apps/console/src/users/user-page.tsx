import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Rights, User, UserDetails } from '#client';
import { ActionButtons } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { LoadedPage } from '../api/loaded-page.js';
import { useRead } from '../api/reads.js';
import { ApiKeys } from '../keys/api-keys.js';
import { Absent } from '../layout/badges.js';
import { Copyable } from '../layout/copyable.js';
import { Facts, Page, To } from '../layout/page.js';
import { useRights } from '../session/viewer.js';
import { withQuery } from '../shell/addresses.js';
import { Memberships } from './memberships.js';
import { userActions } from './user-actions.js';
import { UserStatus } from './user-status.js';

export function UserPage({ id }: { id: string }): ReactNode {
  const userRead = useRead(['user', id], (options) => client.users.get(byId(id), options));
  const rightsRead = useRights({ user: byId(id) });
  return (
    <LoadedPage read={userRead}>
      {(user) => <LoadedPage read={rightsRead}>{(rights) => <Details user={user} rights={rights} />}</LoadedPage>}
    </LoadedPage>
  );
}

function Details({ user, rights }: { user: UserDetails; rights: Rights }): ReactNode {
  const isShown = user.enabled !== undefined;
  return (
    <Page
      title={user.username}
      about={isShown ? undefined : 'Only the Managers of their home organization see more.'}
      up={{ to: '/users', label: 'Users' }}
      actions={<ActionButtons rights={rights} actions={userActions(user, rights)} />}
    >
      {isShown && (
        <Facts
          facts={{
            ...profileFacts(user),
            Superuser: <SuperuserFlag user={user} />,
            'See also': (
              <Group>
                <To href={withQuery('/audit', { user: user.username })}>Changes to them</To>
                <To href={withQuery('/audit', { actor: user.username })}>What they did</To>
                <To href={withQuery('/explorer', { user: user.username })}>Check their access</To>
              </Group>
            ),
          }}
        />
      )}
      <Memberships user={user} />
      {rights.user?.control && <ApiKeys user={user} />}
    </Page>
  );
}

export function profileFacts(user: User): Record<string, ReactNode> {
  return {
    Status: <UserStatus user={user} />,
    'Full name': user.fullName ?? <Absent />,
    Email: user.email ?? <Absent />,
    Home: user.home ?? <Absent />,
  };
}

function SuperuserFlag({ user: { username, superuser } }: { user: User }): ReactNode {
  return (
    <Stack gap={6} align="flex-start">
      <Text size="sm">
        {superuser ? 'Yes' : 'No'}. <span className="dimmed">Only a superuser changes this, on the command line:</span>
      </Text>
      <Copyable label="The command" text={`zonewarden user superuser ${superuser ? 'revoke' : 'grant'} ${username}`} />
    </Stack>
  );
}
