import { ActionIcon, Button, Group, Menu } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Rights } from '#client';
import { may } from '../session/viewer.js';
import { type Action, useOpenAction } from './action.js';

interface Props {
  rights: Rights | undefined;
  actions: readonly (Action | false | undefined)[];
}

function offered({ rights, actions }: Props): Action[] {
  return actions.flatMap((action) => (action && may(rights, action.operation) ? action : []));
}

/** A button for each action that the rights allow. The first stands out. */
export function ActionButtons({ quiet = false, ...props }: Props & { quiet?: boolean }): ReactNode {
  const open = useOpenAction();
  return (
    <Group gap="xs">
      {offered(props).map((action, index) => (
        <Button
          key={action.label}
          size={quiet ? 'xs' : 'sm'}
          variant={index === 0 && !quiet && !action.destructive ? 'filled' : 'default'}
          c={action.destructive ? 'var(--bad)' : undefined}
          onClick={() => open(action)}
        >
          {action.label}
        </Button>
      ))}
    </Group>
  );
}

/** The same as a menu, for a row. */
export function ActionMenu({ subject, ...props }: Props & { subject: string }): ReactNode {
  const open = useOpenAction();
  const actions = offered(props);
  if (actions.length === 0) return null;
  return (
    <Menu position="bottom-end" transitionProps={{ duration: 0 }} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" aria-label={`Actions for ${subject}`}>
          <Ellipsis size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {actions.map((action) => (
          <Menu.Item key={action.label} c={action.destructive ? 'var(--bad)' : undefined} onClick={() => open(action)}>
            {action.label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
