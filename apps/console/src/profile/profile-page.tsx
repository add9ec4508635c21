import type { ReactNode } from 'react';
import type { Action } from '../actions/action.js';
import { ActionButtons } from '../actions/offers.js';
import { byId } from '../api/client.js';
import { ApiKeys } from '../keys/api-keys.js';
import { Facts, Page } from '../layout/page.js';
import { useRights, useViewer } from '../session/viewer.js';
import { Memberships } from '../users/memberships.js';
import { edit } from '../users/user-actions.js';
import { profileFacts } from '../users/user-page.js';
import { changePassword, PasswordChangeFields } from './change-password.js';
import { SavedConfigurations } from './saved-configurations.js';

const newPassword: Action = {
  operation: 'changeOwnPassword',
  label: 'Change password',
  title: 'Change your password',
  note: 'This ends your other sign-ins.',
  fields: <PasswordChangeFields withCurrent />,
  send: (values) => changePassword(values),
  done: 'Changed your password.',
};

export function ProfilePage(): ReactNode {
  const { me, rights } = useViewer();
  const overSelf = useRights({ user: byId(me.id) }).data;
  return (
    <Page
      title="Your profile"
      actions={<ActionButtons rights={rights} actions={[newPassword, overSelf?.user?.control && edit(me, overSelf)]} />}
    >
      <Facts facts={{ Username: me.username, ...profileFacts(me) }} />
      <Memberships user={me} />
      <ApiKeys user={me} />
      <SavedConfigurations />
    </Page>
  );
}
