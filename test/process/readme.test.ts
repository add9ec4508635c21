import { readFileSync } from 'node:fs';
import { blocksIn, repliesIn, runCalls } from './documented-calls.js';

const [, section] = readFileSync('README.md', 'utf8').split(/^## First check$/m);
const firstBlock = (wanted) => blocksIn(section).find(({ language }) => language === wanted).text;

it("the README's curl calls reach one allowed and one denied check, and print what it says", async () => {
  const [replies] = await runCalls([firstBlock('sh')]);
  const answers = replies.filter((reply) => 'allowed' in reply);
  expect(answers.map(({ allowed }) => allowed)).toEqual([true, false]);
  expect(answers).toEqual(repliesIn(firstBlock('text')));
});
