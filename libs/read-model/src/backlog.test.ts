import { Backlog } from './backlog.js';

/** Commands of two events each, at revisions 1, 3, 5, …, with so many changes. */
function backlogOf(...sizes) {
  const backlog = new Backlog(-1);
  sizes.forEach((size, n) => backlog.add({ revision: 2 * n + 1, events: Array(2), changes: Array(size) }));
  return backlog;
}

const revisions = (commands) => commands.map(({ revision }) => revision);

describe('the backlog', () => {
  it.each([
    [-1, Infinity, Infinity, [1, 3, 5]],
    [1, 4, Infinity, [3]],
    [5, Infinity, Infinity, []],
    [2, Infinity, Infinity, []],
    [-1, Infinity, 1, [1]],
    [-1, Infinity, 15, [1, 3]],
  ])('after %d, up to %d and %d changes, gives %j', (after, upTo, maxChanges, expected) => {
    expect(revisions(backlogOf(10, 10, 10).between(after, upTo, maxChanges))).toEqual(expected);
  });

  it('lets go of the oldest commands when it overflows, and then gives none with a gap', () => {
    const backlog = backlogOf(60_000, 60_000, 1);
    expect([-1, 1].map((after) => revisions(backlog.between(after, Infinity)))).toEqual([[], [3, 5]]);
  });

  it('keeps the latest command however large it is', () => {
    expect(revisions(backlogOf(1, 200_000).between(1, Infinity))).toEqual([3]);
  });

  it('releases only what is projected, and keeps a little of that', () => {
    const backlog = backlogOf(6000, 6000, 10);
    const kept = () => [-1, 1, 3].map((after) => revisions(backlog.between(after, Infinity)));
    backlog.release(1);
    expect(kept()).toEqual([[], [3, 5], [5]]);
    backlog.release(5);
    expect(kept()).toEqual([[], [], [5]]);
  });
});
