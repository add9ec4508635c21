import { type Command, Option } from 'commander';
import type { Answer, CheckOptions, Question } from '#client';
import { asOfOption } from '../audit/moments.js';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { readJson } from '../input/files.js';
import { wholeNumber } from '../input/options.js';
import { table } from '../terminal/table.js';
import { questionsIn } from './questions.js';
import { reasonText } from './reasons.js';

const DENIED_EXIT = 1;

interface CheckFlags extends Pick<CheckOptions, 'asOf' | 'atLeast' | 'consistency'> {
  readonly operation?: string;
  readonly organization?: string;
  readonly batch?: string;
}

export function checkCommand(program: Command, cli: Cli): void {
  const command = define(
    program,
    'check',
    'Ask if a user may do something: exits 0 if so, 1 if not',
    'check ada VIEW_ZONE London/Campus',
    'check ada MANAGE_USERS London',
    'check ada MANAGE_SYSTEM',
    'check ada --operation reports.export London/Campus',
    `echo '[{"user": "ada", "permission": "VIEW_ZONE", "zone": "London/Campus"}]' | zonewarden check --batch -`,
  )
    .usage('[options] <user> <permission> [place]')
    .argument('[user]', 'who is asked about')
    .argument('[permission]', 'left out with --operation')
    .argument(
      '[place]',
      "Organization/Zone, a zone's id:<id>, or Organization; none for an installation-wide permission",
    )
    .option('--operation <operation>', 'ask about an operation instead of a permission')
    .option('--organization <organization>', 'the place, for an organization given as id:<id>')
    .addOption(
      new Option(
        '--batch <file>',
        'ask up to 1,000 checks from a JSON file, or "-"; exits 1 if any is denied',
      ).conflicts(['operation', 'organization']),
    )
    .addOption(asOfOption())
    .option('--at-least <revision>', 'answer from this revision or a later one', wholeNumber(0))
    .addOption(new Option('--consistency <level>', `"full" answers from the log's head`).choices(['bounded', 'full']));

  command.action(async () => {
    const flags = command.opts<CheckFlags>();
    const freshness = { asOf: flags.asOf, atLeast: flags.atLeast, consistency: flags.consistency };
    if (flags.batch !== undefined && command.args.length > 0) throw new Error('--batch takes no other arguments.');
    const answers = await (flags.batch === undefined
      ? checkOne(cli, questionOf(command.args, flags), freshness)
      : checkMany(cli, flags.batch, freshness));
    if (!answers.every(({ allowed }) => allowed)) cli.exitCode = DENIED_EXIT;
  });
}

function questionOf([user, ...rest]: readonly string[], { operation, organization }: CheckFlags): Question {
  const [permission, place, extra] = operation === undefined ? rest : [undefined, ...rest];
  if (user === undefined || (permission ?? operation) === undefined) {
    throw new Error('Name a user and a permission: "zonewarden check <user> <permission> [Organization/Zone]".');
  }
  if (extra !== undefined) throw new Error('Give a permission or --operation, not both.');
  if (place === undefined) return { user, permission, operation, organization };
  if (organization !== undefined) throw new Error('Give a place or --organization, not both.');
  const isZone = place.includes('/') || place.startsWith('id:');
  return { user, permission, operation, ...(isZone ? { zone: place } : { organization: place }) };
}

function verdict({ allowed }: Answer): string {
  return allowed ? 'allowed' : 'denied';
}

async function checkOne(cli: Cli, question: Question, freshness: CheckOptions): Promise<Answer[]> {
  const answer = await cli.client.check(question, freshness);
  cli.output.result(answer, `${verdict(answer)}: ${reasonText(answer.reason)}`);
  return [answer];
}

async function checkMany(cli: Cli, file: string, freshness: CheckOptions): Promise<Answer[]> {
  const questions = questionsIn(await readJson(cli.surroundings, file));
  const reply = await cli.client.checkBatch(questions, freshness);
  const rows = reply.results.map((answer, index) => ({ ...questions[index], ...answer }));
  const lines = await table(rows, {
    USER: (row) => row.user,
    ASKS: (row) => row.permission ?? row.operation,
    PLACE: (row) => row.zone ?? row.organization,
    ANSWER: verdict,
    REASON: (row) => reasonText(row.reason),
  });
  cli.output.result(reply, lines);
  return reply.results;
}
