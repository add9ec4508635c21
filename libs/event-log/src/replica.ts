import { DirectoryState } from '#domain';
import { coalesce } from './coalesce.js';
import { type AppliedCommand, applyCommand, type History, type StoredCommand } from './history.js';
import { type Position, START } from './stored-event.js';

export interface Head extends Position {
  /** The time of the last event. No later event, and no decision, is dated before it. */
  readonly time: number;
}

/** The directory in memory, following the log. Between ticks of the event loop it holds durable events only. */
export class Replica {
  /** Why the last attempt to reach the head failed, if it did. */
  failure: unknown;
  private readonly listeners: ((command: AppliedCommand) => void)[] = [];

  constructor(
    readonly history: History,
    readonly state = new DirectoryState(),
    public head: Head = { ...START, time: 0 },
  ) {}

  /** Resolves once the state holds every command that any server had acknowledged before this call. */
  readonly sync = coalesce(async () => {
    try {
      for await (const commands of this.history.commandsAfter(this.head)) this.accept(commands);
      this.failure = undefined;
    } catch (error) {
      this.failure = error;
      throw error;
    }
  });

  onCommand(listener: (command: AppliedCommand) => void): void {
    this.listeners.push(listener);
  }

  /** Applies durable commands. The writer and `sync` may both bring the same ones. */
  accept(commands: readonly StoredCommand[]): void {
    for (const command of commands) {
      if (command.revision <= this.head.revision) continue;
      const applied = applyCommand(this.state, command);
      this.head = { revision: command.revision, mac: command.mac, time: command.time };
      for (const listener of this.listeners) listener(applied);
    }
  }
}
