import { Checkbox, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Member } from '#client';
import { useOpenAction } from '../actions/action.js';
import { messageOf } from '../api/failure.js';
import { useShowChange } from '../api/reads.js';
import { Time } from '../time/time.js';
import { type Cell, expiryOf, grant, revoke } from './member-actions.js';

function Until({ member, role }: { member: Member; role: string }): ReactNode {
  const expiresAt = expiryOf(member, role);
  if (expiresAt === undefined) return null;
  return (
    <Text size="xs" c="dimmed">
      until <Time value={expiresAt} />
    </Text>
  );
}

export function HeldCell({ member, role }: { member: Member; role: string }): ReactNode {
  if (!member.roles.includes(role)) return null;
  return (
    <div className="cell">
      <Check size={18} role="img" aria-label={`${member.username} is ${role}`} />
      <Until member={member} role={role} />
    </div>
  );
}

export function GrantCell({ expiresAt, ...cell }: Cell & { expiresAt: () => string | undefined }): ReactNode {
  const { member, role } = cell;
  const open = useOpenAction();
  const showChange = useShowChange();
  const { mutate, isPending } = useMutation({
    mutationFn: () => grant(cell, { expiresAt: expiresAt() }),
    onSuccess: showChange,
    onError: (error) => notifications.show({ color: 'red', autoClose: false, message: messageOf(error) }),
  });
  const isHeld = member.roles.includes(role.name);
  return (
    <div className="cell" aria-busy={isPending}>
      <Checkbox
        aria-label={`${role.name} for ${member.username}`}
        checked={isHeld}
        indeterminate={isPending && !isHeld}
        onChange={() => {
          if (isHeld) open(revoke(cell.organization, member, role.name));
          else if (!isPending) mutate();
        }}
      />
      <Until member={member} role={role.name} />
    </div>
  );
}
