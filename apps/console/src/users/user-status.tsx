import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { User } from '#client';
import { Switched } from '../layout/badges.js';

export function UserStatus({ user }: { user: User }): ReactNode {
  if (user.enabled === undefined) return null;
  return (
    <Group gap={4}>
      <Switched enabled={user.enabled} />
      {user.superuser && <Badge>Superuser</Badge>}
      {!user.hasPassword && <Badge color="gray">No password</Badge>}
      {user.mustChangePassword && <Badge color="yellow">Temporary password</Badge>}
    </Group>
  );
}
