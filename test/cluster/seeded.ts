import { createHash } from 'node:crypto';

/** Choices that follow from the seed alone. Each user takes a `branch`, so that its choices do not depend on timing. */
export function seeded(seed) {
  let drawn = 0;
  const next = () => createHash('sha256').update(`${seed}#${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (low, high) => low + Math.floor(next() * (high - low + 1));
  return {
    between,
    pick: (items) => items[between(0, items.length - 1)],
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
    branch: (name) => seeded(`${seed}/${name}`),
  };
}
