import { join } from 'node:path';
import { backUp } from '#server';
import { FACTS, quietly, storedInstallation } from '../fixtures/installation.js';
import { scratchFolder } from '../support/scratch.js';

const UNFINISHED = 'A restore into these stores has not finished. Run it again with the same file.';

/** Breaks off a restore of several appends after the first and after the last, and then finishes it. */
export async function expectToSurviveInterruptions(target) {
  const source = storedInstallation();
  const ada = (await source.serve()).as(FACTS.tokens.apiKey);
  const content = 'x'.repeat(240_000);
  for (const name of 'abcd') await ada.ok.put(`/v1/me/configurations/${name}`, { content });
  const path = join(scratchFolder(), 'backup');
  const whole = await backUp(source.settings, path, quietly);

  for (const stopsAt of [(done, total) => done < total, (done, total) => done === total]) {
    const onProgress = (done, total) => {
      if (stopsAt(done, total)) throw new Error('Interrupted.');
    };
    await expect(target.restore(path, { onProgress })).rejects.toThrow('Interrupted.');
    await expect(target.serve()).rejects.toThrow(UNFINISHED);
    await expect(target.verify()).rejects.toThrow(UNFINISHED);
    await expect(target.restore()).rejects.toThrow('A restore of another backup was begun in these stores.');
  }
  expect(await target.restore(path)).toEqual(whole);
  expect(await target.verify()).toEqual({ intact: true, ...whole });
  const restored = (await target.serve()).as(FACTS.tokens.apiKey);
  expect((await restored.ok.get('/v1/me/configurations/d')).content).toBe(content);
}
