import { Checkbox, Input, Textarea, type TextareaProps, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { localInput } from '../time/time.js';
import { useIsFaulted } from './form.js';

// A field's name is the one that the server's errors call it by.
type Named<Props> = Props & { name: string; label: string };

export function TextField(props: Named<TextInputProps>): ReactNode {
  return <TextInput autoComplete="off" spellCheck={false} error={useIsFaulted(props.name)} {...props} />;
}

export function NameField({ value }: { value?: string }): ReactNode {
  return <TextField name="name" label="Name" defaultValue={value} required data-autofocus />;
}

export function PasswordField(props: Named<TextInputProps>): ReactNode {
  return <TextField type="password" autoComplete="new-password" {...props} />;
}

export function TimeField({ value, ...props }: Named<Omit<TextInputProps, 'value'>> & { value?: string }): ReactNode {
  const initial = value && localInput(value);
  return <TextField type="datetime-local" step={1} max="9999-12-31T00:00" defaultValue={initial} {...props} />;
}

export function ExpiryField({ value }: { value?: string }): ReactNode {
  return <TimeField name="expiresAt" label="Ends" description="Leave it empty for never." value={value} />;
}

export function LinesField(props: Named<TextareaProps>): ReactNode {
  const error = useIsFaulted(props.name);
  const classNames = { input: 'code' };
  return <Textarea rows={3} resize="vertical" spellCheck={false} classNames={classNames} error={error} {...props} />;
}

interface ChoicesProps {
  name: string;
  label: string;
  choices: readonly string[];
  chosen?: readonly string[];
}

export function ChoicesField({ name, label, choices, chosen = [] }: ChoicesProps): ReactNode {
  return (
    <fieldset className="choices">
      <Input.Label component="legend">{label}</Input.Label>
      {choices.map((choice) => (
        <Checkbox key={choice} name={name} value={choice} label={choice} defaultChecked={chosen.includes(choice)} />
      ))}
    </fieldset>
  );
}
