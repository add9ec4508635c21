import type { AppliedCommand } from '#event-log';

const CHANGE_BYTES = 300;
const MAX_CHANGES = 100_000;
/** Kept after they are projected, for a generation that becomes live a little behind its predecessor. */
const SPARE_CHANGES = 5_000;

/** A large event, such as a zone's network lists, weighs as much as the changes that would take its memory. */
export function weightOf({ changes, events }: AppliedCommand): number {
  return events.reduce((weight, { size }) => weight + Math.floor(size / CHANGE_BYTES), changes.length + 1);
}

/** The latest commands with their changes, in bounded memory. What it has let go of takes a replay of the log. */
export class Backlog {
  private readonly byPredecessor = new Map<number, AppliedCommand>();
  private weight = 0;

  /** `oldest` is the revision that the first command will follow. */
  constructor(private oldest: number) {}

  add(command: AppliedCommand): void {
    this.drop(() => this.weight > MAX_CHANGES);
    this.byPredecessor.set(command.revision - command.events.length, command);
    this.weight += weightOf(command);
  }

  release(projected: number): void {
    this.drop(({ revision }) => revision <= projected && this.weight > SPARE_CHANGES);
  }

  /** The commands after one revision, up to another or until they hold `maxChanges`. Empty if they are gone. */
  between(after: number, upTo: number, maxChanges = Infinity): AppliedCommand[] {
    const commands: AppliedCommand[] = [];
    let weight = 0;
    let command = this.byPredecessor.get(after);
    while (command && command.revision <= upTo && weight < maxChanges) {
      commands.push(command);
      weight += weightOf(command);
      command = this.byPredecessor.get(command.revision);
    }
    return commands;
  }

  private drop(mayGo: (command: AppliedCommand) => boolean): void {
    let command = this.byPredecessor.get(this.oldest);
    while (command && mayGo(command)) {
      this.byPredecessor.delete(this.oldest);
      this.weight -= weightOf(command);
      this.oldest = command.revision;
      command = this.byPredecessor.get(this.oldest);
    }
  }
}
