import { createContext, type ReactNode, use } from 'react';
import type { Done } from '#client';
import type { Values } from './form.js';

export interface Reply extends Done {
  id?: string;
  token?: string;
  secret?: string;
}

/** A command as the console offers it: a button, and the dialog that it opens. */
export interface Action {
  /** It is offered only to those who may call this. */
  readonly operation: string;
  readonly label: string;
  readonly title: string;
  readonly note?: string;
  readonly fields?: ReactNode;
  /** The dialog's button, if not `label`. */
  readonly submit?: string;
  readonly destructive?: boolean;
  /** It may take access away, so a dry run first shows who loses what. */
  readonly previewed?: boolean;
  /** What the reply holds once and never again. */
  readonly reveals?: 'token' | 'secret';
  send(values: Values, options: { dryRun: boolean }): Promise<Reply>;
  /** Said when it is done. */
  readonly done: string;
  /** Where to go then. */
  next?(reply: Reply): string;
}

export const OpenActionContext = createContext<(action: Action) => void>(() => undefined);

/** An open dialog keeps the action as it was, version and all, so a change by someone else is not overwritten. */
export function useOpenAction(): (action: Action) => void {
  return use(OpenActionContext);
}
