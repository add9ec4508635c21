import type { Done, GrantOptions, Member, Organization, Role } from '#client';
import type { Action } from '../actions/action.js';
import { ExpiryField } from '../actions/fields.js';
import { Picker, UserPicker } from '../actions/picker.js';
import { byId, client } from '../api/client.js';

export interface Cell {
  organization: Organization;
  member: Member;
  role: Role;
}

export function expiryOf({ expiring }: Pick<Member, 'expiring'>, role: string): string | undefined {
  return expiring?.find((grant) => grant.role === role)?.expiresAt;
}

export function grant({ organization, member, role }: Cell, options: GrantOptions): Promise<Done> {
  return client.members.grant(byId(organization.id), byId(member.id), byId(role.id), options);
}

/** `role` is a name: one that is held has a column, even if the matrix knows no more of it. */
export function revoke(organization: Organization, member: Member, role: string): Action {
  return {
    operation: 'revokeRole',
    label: 'Revoke',
    title: `Revoke ${role} from ${member.username}?`,
    destructive: true,
    previewed: true,
    send: (_values, options) => client.members.revoke(byId(organization.id), byId(member.id), role, options),
    done: `Revoked ${role} from ${member.username}.`,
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

/** Reaches every role, also those that the matrix has no column for. */
export function grantByName(organization: Organization, { id, username }: Member): Action {
  return {
    operation: 'grantRole',
    label: 'Grant a role',
    title: `Grant ${username} a role`,
    submit: 'Grant',
    fields: (
      <>
        <Picker name="role" label="Role" list={(options) => client.roles.list(options)} required />
        <ExpiryField />
      </>
    ),
    send: (values) =>
      client.members.grant(byId(organization.id), byId(id), values.text('role'), {
        expiresAt: values.time('expiresAt'),
      }),
    done: 'Granted the role.',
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
    done: `They are a member of ${name}.`,
  };
}

export function removeMember(organization: Organization, { id, username, roles, guest, version }: Member): Action {
  const notes = [
    roles.length > 0 && `It revokes ${roles.join(', ')}.`,
    !guest && 'This is their home. Without one, only a superuser can edit or delete the account.',
  ];
  return {
    operation: 'removeMember',
    label: 'Remove',
    title: `Remove ${username} from ${organization.name}?`,
    note: notes.filter(Boolean).join(' '),
    destructive: true,
    previewed: true,
    send: (_values, options) =>
      client.members.remove(byId(organization.id), byId(id), { ...options, ifMatch: version }),
    done: `Removed ${username}.`,
  };
}
