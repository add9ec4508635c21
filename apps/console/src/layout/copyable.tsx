import { Button, CopyButton, Group } from '@mantine/core';
import type { ReactNode } from 'react';

export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <Group wrap="nowrap" gap="xs" role="group" aria-label={label}>
      <code className="copyable">{text}</code>
      {/* Browsers give the clipboard only to pages under TLS or on loopback. */}
      {isSecureContext && (
        <CopyButton value={text}>
          {({ copied, copy }) => (
            <Button size="xs" variant="default" flex="none" onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
      )}
    </Group>
  );
}
