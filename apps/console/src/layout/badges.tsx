import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';

export function Badges({ names, color = 'gray' }: { names: readonly string[]; color?: string }): ReactNode {
  if (names.length === 0) return <Absent />;
  return (
    <Group gap={4}>
      {names.map((name) => (
        <Badge key={name} color={color}>
          {name}
        </Badge>
      ))}
    </Group>
  );
}

export function Absent({ children = 'None' }: { children?: string }): ReactNode {
  return <span className="dimmed">{children}</span>;
}

export function Switched({ enabled }: { enabled: boolean }): ReactNode {
  return enabled ? <Badge color="green">Enabled</Badge> : <Badge color="red">Disabled</Badge>;
}
