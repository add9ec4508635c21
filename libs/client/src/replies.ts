export interface Done {
  /** The revision of the log that this reflects. Pass it as `atLeast` to read what a command wrote. */
  revision: number;
}

export interface Created extends Done {
  id: string;
}

export interface Stored extends Done {
  /** If the command created its target. */
  id?: string;
}

export type AtRevision<Item> = Item & Done;

export interface Page<Item> extends Done {
  items: Item[];
  /** The cursor of the next page, or null at the end. */
  next: string | null;
}

export interface Access {
  userId: string;
  user: string;
  permission: string;
  /** Null for a permission that counts everywhere. */
  organization: string | null;
  /** Only for a zone that the command creates, moves or deletes. */
  zone?: string;
}

export interface Impact {
  gained: Access[];
  lost: Access[];
  /** The lengths of the two lists before they were cut. */
  totals: { gained: number; lost: number };
}

export interface PreviewedEvent {
  type: string;
  data: Record<string, unknown>;
}

export interface Preview extends Done {
  dryRun: true;
  events: PreviewedEvent[];
  impact: Impact;
}

/** What a command answers: its result, or under `dryRun` a preview. */
export type Outcome<Result, DryRun extends boolean> = DryRun extends true ? Preview : Result;

export function isPreview(outcome: Done): outcome is Preview {
  return 'dryRun' in outcome && outcome.dryRun === true;
}
