import { Modal } from '@mantine/core';
import { useIsMutating } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { type Action, OpenActionContext } from './action.js';
import { ActionDialog, SENDING } from './action-dialog.js';

/** Holds the one dialog, outside the pages, so that it outlives the row that it was opened from. */
export function ActionHost({ children }: { children: ReactNode }): ReactNode {
  const [current, setCurrent] = useState<{ action: Action; number: number }>();
  const [isOpen, setOpen] = useState(false);
  const open = (action: Action): void => {
    setCurrent({ action, number: (current?.number ?? 0) + 1 });
    setOpen(true);
  };
  const close = (): void => setOpen(false);
  const isSending = useIsMutating({ mutationKey: SENDING }) > 0;
  return (
    <OpenActionContext value={open}>
      {children}
      <Modal
        opened={isOpen}
        onClose={() => setOpen(isSending)}
        closeOnClickOutside={false}
        title={current?.action.title}
        size="lg"
        transitionProps={{ duration: 0 }}
      >
        {current && <ActionDialog key={current.number} action={current.action} close={close} />}
      </Modal>
    </OpenActionContext>
  );
}
