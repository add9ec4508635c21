import { type FieldError, Refusal } from '#domain';

const MAX_ERRORS = 10_000;
const MAX_NOTES = 100;

/** Where something stands in a file. What is pruned stands on no line. */
export interface Place {
  readonly line?: number;
  readonly field: string;
}

/** What is wrong with a file, and what else its sender should know. */
export class Findings {
  private readonly errors: FieldError[] = [];
  private readonly noted: string[] = [];
  private notesLeftOut = 0;

  get hasErrors(): boolean {
    return this.errors.length > 0;
  }

  get notes(): string[] {
    return this.notesLeftOut > 0 ? [...this.noted, `There are ${this.notesLeftOut} more notes.`] : this.noted;
  }

  note(text: string): void {
    if (this.noted.length < MAX_NOTES) this.noted.push(text);
    else this.notesLeftOut += 1;
  }

  /** Gives up on the file once there are more errors than anyone would read. */
  error({ line, field }: Place, detail: string): void {
    this.errors.push({ line, field, detail });
    if (this.errors.length >= MAX_ERRORS) throw this.refusal();
  }

  /** For an error that makes the rest of the file unreadable. */
  fatal({ line, field }: Place, detail: string): Refusal {
    this.errors.push({ line, field, detail });
    return this.refusal();
  }

  refusal(): Refusal {
    const order = ({ line }: FieldError): number => line ?? Number.MAX_SAFE_INTEGER;
    const errors = this.errors.toSorted((a, b) => order(a) - order(b));
    const count = errors.length === 1 ? '1 error' : `${errors.length} errors`;
    const summary = `The file has ${count}${errors.length >= MAX_ERRORS ? ' or more' : ''}, so nothing was imported.`;
    return new Refusal('invalid-request', [summary, ...errors.slice(0, 1).map(sentenceOf)].join(' '), { errors });
  }
}

function sentenceOf({ line, detail }: FieldError): string {
  return line === undefined ? detail : `Line ${line}: ${detail}`;
}
