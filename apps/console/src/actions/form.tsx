import { Stack } from '@mantine/core';
import { createContext, type ReactNode, use } from 'react';
import { Failure, fieldErrorsOf } from '../api/failure.js';

/** What a form holds. */
export class Values {
  constructor(private readonly data = new FormData()) {}

  exact(name: string): string {
    return this.all(name)[0] ?? '';
  }

  text(name: string): string {
    return this.exact(name).trim();
  }

  /** Undefined if it is empty. */
  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  has(name: string): boolean {
    return this.data.has(name);
  }

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  /** Those of the choices that are ticked. */
  among<Choice extends string>(name: string, choices: readonly Choice[]): Choice[] {
    return choices.filter((choice) => this.all(name).includes(choice));
  }

  /** Entries that are separated by spaces, commas or lines. */
  list(name: string): string[] {
    return this.text(name).match(/[^\s,]+/g) ?? [];
  }

  /** A local time, as RFC 3339. */
  time(name: string): string | undefined {
    const text = this.optional(name);
    return text && new Date(text).toISOString();
  }
}

const ErrorContext = createContext<Error | null>(null);

/** Whether the server has found fault with this field, or with a part of it. */
export function useIsFaulted(name: string): boolean {
  return fieldErrorsOf(use(ErrorContext)).some(({ field }) => field === name || field.startsWith(`${name}[`));
}

interface Props {
  error?: Error | null;
  onSubmit: (values: Values) => void;
  children: ReactNode;
}

export function Form({ error = null, onSubmit, children }: Props): ReactNode {
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(new Values(new FormData(event.currentTarget)));
      }}
    >
      <Stack>
        {error && (
          <div key={error.message} ref={bringIntoView}>
            <Failure error={error} />
          </div>
        )}
        <ErrorContext value={error}>{children}</ErrorContext>
      </Stack>
    </form>
  );
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'center' });
}
