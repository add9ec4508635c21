import { Button, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Form, type Values } from '../actions/form.js';
import { changePassword, PasswordChangeFields } from '../profile/change-password.js';
import { Doorway } from './doorway.js';

interface Props {
  /** The temporary password, if it has just been typed. */
  current?: string;
  onDone: () => void;
  onCancel: () => void;
}

export function NewPassword({ current, onDone, onCancel }: Props): ReactNode {
  const change = useMutation({ mutationFn: (values: Values) => changePassword(values, current), onSuccess: onDone });
  return (
    <Doorway title="Choose a new password">
      <Text size="sm">Your password is temporary. It is good only for choosing your own.</Text>
      <Form error={change.error} onSubmit={change.mutate}>
        <PasswordChangeFields withCurrent={current === undefined} />
        <Button type="submit" loading={change.isPending}>
          Save and continue
        </Button>
        <Button variant="default" onClick={onCancel}>
          Sign out
        </Button>
      </Form>
    </Doorway>
  );
}
