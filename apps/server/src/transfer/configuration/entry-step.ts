import type { Place } from '../files/findings.js';
import type { Step } from '../importing/step.js';

export function stepAt({ line, field }: Place, take: Step['take']): Step {
  return { line, field, take };
}

/** Whether every field that is given has that value already. */
export function agrees<Fields extends object>(wanted: Partial<Fields>, current: Fields): boolean {
  return Object.entries(wanted).every(
    ([name, value]) => value === undefined || JSON.stringify(value) === JSON.stringify(Reflect.get(current, name)),
  );
}
