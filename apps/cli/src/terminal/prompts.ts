import { createInterface } from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import type { Surroundings } from './surroundings.js';
import { printable } from './text.js';

const USE_STDIN = 'There is no terminal to ask for a password on. Pipe it in, with --password-stdin.';

/** Questions are asked on stderr, so that stdout holds only the result. */
export class Prompts {
  constructor(private readonly surroundings: Surroundings) {}

  get canAsk(): boolean {
    return this.surroundings.stdin.isTTY === true && this.surroundings.stderr.isTTY === true;
  }

  async confirm(question: string): Promise<boolean> {
    const { default: confirm } = await import('@inquirer/confirm');
    return this.ask((streams) => confirm({ message: printable(question), default: false }, streams));
  }

  async line(label: string): Promise<string> {
    const reader = createInterface({ input: this.surroundings.stdin, output: this.surroundings.stderr });
    try {
      return await new Promise<string>((resolve, reject) => {
        reader.once('close', () => reject(new Error('Cancelled.')));
        reader.question(`? ${label} `).then(resolve, reject);
      });
    } finally {
      reader.close();
    }
  }

  async password(label: string): Promise<string> {
    if (!this.canAsk) throw new Error(USE_STDIN);
    const { default: password } = await import('@inquirer/password');
    const validate = (typed: string): true | string => typed !== '' || 'Type a password.';
    return this.ask((streams) => password({ message: printable(label), validate }, streams));
  }

  /** Asks twice, until both agree. */
  async newPassword(label = 'New password:'): Promise<string> {
    for (;;) {
      const password = await this.password(label);
      if (password === (await this.password('Once more:'))) return password;
      this.surroundings.stderr.write('The two differ. Try again.\n');
    }
  }

  /** For `--password-stdin`: a password a line, with its spaces kept. */
  async pipedPasswords(): Promise<[string, ...string[]]> {
    if (this.surroundings.stdin.isTTY) {
      throw new Error('--password-stdin reads from a pipe or a file. Leave it out to get a hidden prompt.');
    }
    const [first, ...rest] = (await text(this.surroundings.stdin)).split(/\r?\n/);
    if (!first) throw new Error('--password-stdin found no password on the first line of standard input.');
    return [first, ...rest.filter((line) => line !== '')];
  }

  /** A password to set, from `--password-stdin` or from the prompt. */
  async passwordToSet(fromStdin: boolean | undefined, label?: string): Promise<string> {
    if (!fromStdin) return this.newPassword(label);
    const [password, ...rest] = await this.pipedPasswords();
    if (rest.length > 0) throw new Error('--password-stdin expects one line here, and found more.');
    return password;
  }

  private async ask<Answer>(
    prompt: (streams: { input: NodeJS.ReadableStream; output: NodeJS.WritableStream }) => Promise<Answer>,
  ): Promise<Answer> {
    try {
      return await prompt({ input: this.surroundings.stdin, output: this.surroundings.stderr });
    } catch (error) {
      if (error instanceof Error && error.name === 'ExitPromptError') throw new Error('Cancelled.', { cause: error });
      throw error;
    }
  }
}
