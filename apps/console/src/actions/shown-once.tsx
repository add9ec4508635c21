import { Alert, Button, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Copyable } from '../layout/copyable.js';

interface Props {
  kind: string;
  secret: string | undefined;
  close: () => void;
}

export function ShownOnce({ kind, secret, close }: Props): ReactNode {
  return (
    <Stack>
      <Alert color="yellow">
        {secret === undefined
          ? `The ${kind} was made, but the answer that held it was lost. Replace it with a new one.`
          : `Copy this ${kind} now. It is never shown again.`}
      </Alert>
      {secret !== undefined && <Copyable label={`The ${kind}`} text={secret} />}
      <Group justify="flex-end">
        <Button onClick={close} autoFocus>
          Done
        </Button>
      </Group>
    </Stack>
  );
}
