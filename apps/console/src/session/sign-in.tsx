import { Alert, Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { PasswordField, TextField } from '../actions/fields.js';
import { Form, type Values } from '../actions/form.js';
import { client } from '../api/client.js';
import { Doorway } from './doorway.js';
import { NewPassword } from './new-password.js';

export function SignIn({ notice, onDone }: { notice: string | undefined; onDone: () => void }): ReactNode {
  const signIn = useMutation({
    mutationFn: (values: Values) =>
      client.sessions.signInToConsole({ username: values.text('username'), password: values.exact('password') }),
    onSuccess: ({ mustChangePassword }) => {
      if (!mustChangePassword) onDone();
    },
  });

  if (signIn.data?.mustChangePassword) {
    const cancel = (): void => void client.sessions.signOut().then(onDone, onDone);
    return <NewPassword current={signIn.variables.exact('password')} onDone={onDone} onCancel={cancel} />;
  }
  return (
    <Doorway title="Sign in">
      {notice && !signIn.error && <Alert color="yellow">{notice}</Alert>}
      <Form error={signIn.error} onSubmit={signIn.mutate}>
        <TextField name="username" label="Username" autoComplete="username" autoCapitalize="none" required autoFocus />
        <PasswordField name="password" label="Password" autoComplete="current-password" required />
        <Button type="submit" loading={signIn.isPending}>
          Sign in
        </Button>
      </Form>
    </Doorway>
  );
}
