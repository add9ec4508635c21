import { type Event, EVENT_ID, getScalarValue, YAMLException } from 'js-yaml';

const MAX_NODES = 5_000_000;
const MAX_ALIASED_NODES = 1_000_000;
/** Long text counts as several nodes, or aliases could multiply it for free. */
const CHARACTERS_A_NODE = 64;

/** The line of a value, and of what is inside it by key or index. */
export interface Outline {
  readonly line: number;
  readonly inner?: Map<string, Outline>;
}

interface Open {
  readonly inner: Map<string, Outline>;
  readonly isMapping: boolean;
  readonly anchor: string;
  readonly nodesBefore: number;
  key?: { name: string; line: number };
}

/** Finds the lines of a document, and refuses one that its aliases would blow up. Nothing is expanded to count it. */
export function outlineOf(text: string, events: readonly Event[]): Outline {
  const root: Open = { inner: new Map(), isMapping: false, anchor: '', nodesBefore: 0 };
  const open: Open[] = [];
  const sizes = new Map<string, number>();
  let [nodes, aliased, line, offset] = [0, 0, 1, 0];
  let lineEnd = text.indexOf('\n');

  function add(start: number, name: () => string, inner?: Map<string, Outline>): void {
    offset = Math.max(offset, start);
    for (; lineEnd >= 0 && lineEnd < offset; lineEnd = text.indexOf('\n', lineEnd + 1)) line += 1;
    if (aliased > MAX_ALIASED_NODES) YAMLException.throwAt(text, offset, 'its aliases stand for over 1,000,000 values');
    if (nodes > MAX_NODES) YAMLException.throwAt(text, offset, 'it holds over 5,000,000 values');
    const parent = open.at(-1) ?? root;
    if (parent.isMapping && !parent.key) {
      parent.key = { name: name(), line };
      return;
    }
    parent.inner.set(parent.key?.name ?? String(parent.inner.size), { line: parent.key?.line ?? line, inner });
    parent.key = undefined;
  }

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      const closed = open.pop();
      if (closed?.anchor) sizes.set(closed.anchor, nodes - closed.nodesBefore);
      continue;
    }
    const anchor = event.anchorStart < 0 ? '' : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const size = sizes.get(anchor) ?? 1;
      nodes += size;
      aliased += size;
      add(event.anchorStart, () => '');
    } else if (event.type === EVENT_ID.SCALAR) {
      const size = 1 + Math.floor((event.valueEnd - event.valueStart) / CHARACTERS_A_NODE);
      nodes += size;
      if (anchor) sizes.set(anchor, size);
      add(event.valueStart, () => getScalarValue(text, event));
    } else {
      const inner = new Map<string, Outline>();
      add(event.start, () => '', inner);
      // An alias to something that is still open would never end.
      if (anchor) sizes.set(anchor, Infinity);
      open.push({ inner, isMapping: event.type === EVENT_ID.MAPPING, anchor, nodesBefore: nodes++ });
    }
  }
  return root.inner.get('0') ?? { line: 1 };
}
