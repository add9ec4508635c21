import { type Done, isPreview, type Preview, type Zonewarden } from '#client';
import { impactLines, previewLines } from './preview.js';
import { Connection } from './sign-in/connection.js';
import { Output } from './terminal/output.js';
import { Prompts } from './terminal/prompts.js';
import type { Surroundings } from './terminal/surroundings.js';

export interface GlobalOptions {
  readonly url?: string;
  readonly json?: boolean;
  readonly yes?: boolean;
  readonly dryRun?: boolean;
  readonly timeout?: number;
}

export interface Change<Result extends Done> {
  /** The question to ask first, if it destroys something. */
  readonly confirm?: string;
  readonly send: (options: { dryRun: boolean }) => Promise<Result | Preview>;
  /** What to tell a person afterwards. */
  readonly done: string | ((result: Result) => string | readonly string[]);
}

/** What a command's action works with. Its options are known once the line is parsed. */
export class Cli {
  readonly output: Output;
  readonly prompts: Prompts;
  readonly connection: Connection;
  /** For a run that ends without an error. */
  exitCode = 0;

  constructor(
    readonly surroundings: Surroundings,
    private readonly parsed: () => GlobalOptions,
  ) {
    this.output = new Output(surroundings, () => this.options.json === true);
    this.prompts = new Prompts(surroundings);
    this.connection = new Connection(surroundings.env, parsed);
  }

  get options(): GlobalOptions {
    return this.parsed();
  }

  /** Fails unless there is a token for the server. */
  get client(): Zonewarden {
    return this.connection.signedIn;
  }

  /** Sends a command and prints its outcome, honouring `--dry-run`, `--yes` and `--json`. */
  async change<Result extends Done>({ confirm, send, done }: Change<Result>): Promise<void> {
    const dryRun = this.options.dryRun === true;
    if (confirm !== undefined && !dryRun) {
      // The preview also spares the person a question about something that would be refused.
      await this.confirm(confirm, async () => {
        const preview = await send({ dryRun: true });
        return isPreview(preview) ? impactLines(preview.impact) : [];
      });
    }
    const outcome = await send({ dryRun });
    if (isPreview(outcome)) this.output.result(outcome, await previewLines(outcome));
    else this.output.result(outcome, typeof done === 'string' ? done : done(outcome));
  }

  /** Fails unless the person agrees or gave `--yes`. `consequences` are shown above the question. */
  async confirm(question: string, consequences?: () => Promise<readonly string[]>): Promise<void> {
    if (this.options.yes) return;
    if (!this.prompts.canAsk) throw new Error(`${question} There is no terminal to ask on: add --yes to confirm.`);
    for (const line of (await consequences?.()) ?? []) this.output.note(line);
    if (!(await this.prompts.confirm(question))) throw new Error('Cancelled.');
  }
}
