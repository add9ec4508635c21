import { Button, Popover, Stack, Text, TextInput, UnstyledButton } from '@mantine/core';
import { ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useRoute } from 'wouter';
import { client } from '../api/client.js';
import { Loaded } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { useSearch } from '../layout/use-search.js';
import { ADDRESS } from '../shell/addresses.js';
import { useOrganization } from './current-organization.js';

interface Props {
  organizationId: string | undefined;
  onChoose: () => void;
}

export function OrganizationSwitcher({ organizationId, onChoose }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const current = useOrganization(organizationId);
  const name = current.isSuccess ? current.data.name : current.isLoading ? '…' : 'Choose one';
  const close = (): void => {
    setOpen(false);
    onChoose();
  };
  return (
    <Popover
      opened={isOpen}
      onChange={setOpen}
      position="bottom-start"
      width="target"
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          variant="default"
          fullWidth
          mb="xs"
          px="sm"
          justify="space-between"
          aria-label={`Organization: ${name}`}
          rightSection={<ChevronsUpDown size={15} />}
          onClick={() => setOpen(!isOpen)}
        >
          <Text span inherit truncate>
            {name}
          </Text>
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <Choices onChoose={close} />
      </Popover.Dropdown>
    </Popover>
  );
}

function Choices({ onChoose }: { onChoose: () => void }): ReactNode {
  const [typed, setTyped] = useState('');
  const search = useSearch(typed);
  const [isAtZones] = useRoute('/organizations/:id/zones/*?');
  const read = useRead(
    ['organization choices', search],
    (options) => client.organizations.list({ ...options, search, limit: 10 }).page(),
    { keep: true },
  );
  return (
    <Stack gap={0}>
      <TextInput
        mb="xs"
        aria-label="Find an organization"
        placeholder="Find an organization"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Loaded read={read}>
        {({ items, next }) => (
          <>
            {items.map(({ id, name }) => (
              <UnstyledButton
                key={id}
                component={Link}
                href={isAtZones ? ADDRESS.zones(id) : ADDRESS.access(id)}
                className="choice"
                onClick={onChoose}
              >
                {name}
              </UnstyledButton>
            ))}
            {(next !== null || items.length === 0) && (
              <Text size="xs" c="dimmed" p="xs">
                {next === null ? 'None starts with that.' : 'Type to find others.'}
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
