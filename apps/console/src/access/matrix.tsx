import { Badge, Group, Table, VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Member, Organization, Rights, Role } from '#client';
import { ActionMenu } from '../actions/offers.js';
import { To } from '../layout/page.js';
import { Scroller } from '../layout/rows.js';
import { may, mayAssign } from '../session/viewer.js';
import { ADDRESS } from '../shell/addresses.js';
import { GrantCell, HeldCell } from './cells.js';
import './matrix.css';
import { changeExpiry, grantByName, removeMember, revoke } from './member-actions.js';

interface Props {
  organization: Organization;
  /** Undefined in the past, where nothing can be changed. */
  rights: Rights | undefined;
  members: readonly Member[];
  roles: readonly Role[];
  /** When a grant that is made now should end. */
  expiresAt: () => string | undefined;
}

export function Matrix({ organization, rights, members, roles, expiresAt }: Props): ReactNode {
  const assignable = new Map(roles.filter((role) => mayAssign(rights, role)).map((role) => [role.name, role]));
  // In the past, members may hold roles that have since been renamed or deleted.
  const columns = [...new Set([...roles.map(({ name }) => name), ...members.flatMap((member) => member.roles)])];

  function cell(member: Member, name: string): ReactNode {
    const role = assignable.get(name);
    if (!role || !may(rights, member.roles.includes(name) ? 'revokeRole' : 'grantRole')) {
      return <HeldCell member={member} role={name} />;
    }
    return <GrantCell organization={organization} member={member} role={role} expiresAt={expiresAt} />;
  }

  function menu(member: Member): ReactNode {
    const held = member.roles.flatMap((name) => assignable.get(name) ?? []);
    const unlisted = member.roles.filter((name) => !roles.some((role) => role.name === name));
    const actions = [
      grantByName(organization, member),
      ...unlisted.map((name) => ({ ...revoke(organization, member, name), label: `Revoke ${name}` })),
      ...held.map((role) => changeExpiry({ organization, member, role })),
      held.length + unlisted.length === member.roles.length && removeMember(organization, member),
    ];
    return <ActionMenu subject={member.username} rights={rights} actions={actions} />;
  }

  return (
    <Scroller label="Members by roles">
      <Table className="matrix" verticalSpacing="xs" horizontalSpacing="md" highlightOnHover>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Member</Table.Th>
            {columns.map((name) => (
              <Table.Th key={name} title={roles.find((role) => role.name === name)?.permissions.join(', ')}>
                {name}
              </Table.Th>
            ))}
            <Table.Th>
              <VisuallyHidden>Actions</VisuallyHidden>
            </Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {members.map((member) => (
            <Table.Tr key={member.id}>
              <Table.Th scope="row">
                <Group gap={6}>
                  <To href={ADDRESS.user(member.id)}>{member.username}</To>
                  {member.guest && <Badge color="gray">Guest</Badge>}
                </Group>
              </Table.Th>
              {columns.map((name) => (
                <Table.Td key={name}>{cell(member, name)}</Table.Td>
              ))}
              <Table.Td className="row-actions">{menu(member)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scroller>
  );
}
