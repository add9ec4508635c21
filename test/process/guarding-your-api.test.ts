import { readFileSync } from 'node:fs';
import { blocksIn, repliesIn, runCalls } from './documented-calls.js';

const blocks = blocksIn(readFileSync('docs/guarding-your-api.md', 'utf8'));

it("the guide's calls lead from nothing to a guarded operation, and print what it says", async () => {
  const scripts = blocks.filter(({ language }) => language === 'sh');
  const replies = await runCalls(scripts.map(({ text }) => text));

  const shown = blocks.filter(({ language }) => language === 'text');
  const printedAbove = (block) => replies[scripts.indexOf(blocks[blocks.indexOf(block) - 1])];
  expect(shown.map(printedAbove)).toEqual(shown.map(({ text }) => repliesIn(text)));
  const answers = replies.flat().filter((reply) => 'allowed' in reply);
  expect(answers.map(({ reason }) => reason.code)).toEqual(['role', 'no-role', 'no-access']);
});
