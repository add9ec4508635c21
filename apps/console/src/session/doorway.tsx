import { Paper, Stack, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Brand } from '../shell/brand.js';
import './doorway.css';

/** The frame of what comes before the console. */
export function Doorway({ title, children }: { title: string; children: ReactNode }): ReactNode {
  useDocumentTitle(`${title} · Zonewarden`);
  return (
    <main className="doorway">
      <Brand />
      <Paper withBorder p="xl">
        <Stack>
          <Title order={1} size="h3">
            {title}
          </Title>
          {children}
        </Stack>
      </Paper>
    </main>
  );
}
