import type { Done, GrantOptions, Member, Organization, Role } from '#client';
import type { Action } from '../actions/action.js';
import { ExpiryField } from '../actions/fields.js';
import { UserPicker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';

export interface Cell {
  organization: Organization;
  member: Member;
  role: Role;
}

export function expiryOf(member: Member, role: string): string | undefined {
  return member.expiring?.find((expiring) => expiring.role === role)?.expiresAt;
}

export function grant({ organization, member, role }: Cell, options: GrantOptions): Promise<Done> {
  return client.members.grant(byId(organization.id), byId(member.id), byId(role.id), options);
}

export function revoke({ organization, member, role }: Cell): Action {
  return {
    operation: 'revokeRole',
    label: 'Revoke',
    title: `Revoke ${role.name} from ${member.username}?`,
    destructive: true,
    previewed: true,
    send: (_values, options) => client.members.revoke(byId(organization.id), byId(member.id), byId(role.id), options),
    done: `Revoked ${role.name} from ${member.username}.`,
  };
}

export function changeExpiry(cell: Cell): Action {
  const { member, role } = cell;
  return {
    operation: 'grantRole',
    label: `Set when ${role.name} ends`,
    title: `${role.name} for ${member.username}`,
    note: `When it ends, ${member.username} loses what no other role gives of: ${role.permissions.join(', ') || 'nothing'}.`,
    submit: 'Save',
    fields: <ExpiryField value={expiryOf(member, role.name)} />,
    send: (values) => grant(cell, { expiresAt: values.time('expiresAt'), ifMatch: member.version }),
    done: 'Saved the grant.',
  };
}

export function addMember({ id, name }: Organization): Action {
  return {
    operation: 'addMember',
    label: 'Add member',
    title: `Add a member to ${name}`,
    submit: 'Add',
    fields: (
      <UserPicker
        name="user"
        label="Username"
        description="Someone from another organization needs their exact name."
        required
      />
    ),
    send: (values) => client.members.add(byId(id), values.text('user')),
    done: 'Added the member, with no role yet.',
  };
}

export function removeMember(organization: Organization, { id, username, version }: Member): Action {
  return {
    operation: 'removeMember',
    label: 'Remove',
    title: `Remove ${username} from ${organization.name}?`,
    destructive: true,
    previewed: true,
    send: (_values, options) =>
      client.members.remove(byId(organization.id), byId(id), { ...options, ifMatch: version }),
    done: `Removed ${username}.`,
  };
}
