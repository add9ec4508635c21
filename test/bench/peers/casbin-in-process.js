import { decide, questions } from './casbin.js';

function rateFor(ms) {
  const startedAt = performance.now();
  let decided = 0;
  for (; performance.now() - startedAt < ms; decided += questions.length) {
    for (const { question, allowed } of questions) if (decide(question) !== allowed) throw new Error('A wrong answer.');
  }
  return decided / ((performance.now() - startedAt) / 1000);
}

rateFor(1000);
console.log(rateFor(1000 * Number(process.argv[2])));
