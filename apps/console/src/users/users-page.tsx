import type { ReactNode } from 'react';
import { ActionButtons } from '../actions/offers.js';
import { client } from '../api/client.js';
import { Page, To } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useManagedOrganization } from '../organizations/current-organization.js';
import { useViewer } from '../session/viewer.js';
import { ADDRESS } from '../shell/addresses.js';
import { createUser } from './create-user.js';
import { UserStatus } from './user-status.js';

export function UsersPage({ organizationId }: { organizationId: string | undefined }): ReactNode {
  const { rights } = useViewer();
  const home = useManagedOrganization(organizationId);
  return (
    <Page
      title="Users"
      about={rights.superuser ? 'Everyone in this installation.' : 'The members of your organizations.'}
      actions={<ActionButtons rights={rights} actions={[createUser(home)]} />}
    >
      <PagedRows
        things="users"
        searchable
        list={(options) => client.users.list(options)}
        columns={{
          Username: ({ id, username }) => <To href={ADDRESS.user(id)}>{username}</To>,
          'Full name': ({ fullName }) => fullName,
          Email: ({ email }) => email,
          Home: ({ home }) => home,
          Status: (user) => <UserStatus user={user} />,
        }}
      />
    </Page>
  );
}
