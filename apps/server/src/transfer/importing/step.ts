import {
  type Actor,
  admit,
  affectedOrganizations,
  authenticate,
  BUILT_IN_PREFIX,
  type BuiltInOperations,
  type Change,
  type DirectoryEvent,
  type DirectoryState,
  evolve,
  forbidden,
  lookUpBuiltIn,
  type Moment,
  type Rule,
  type Supplies,
} from '#domain';
import type { Place } from '../files/findings.js';

/** A piece of a file. It looks at the directory and runs the rules that make it match, so a repeat does nothing. */
export interface Step extends Place {
  take(trial: Trial): void;
}

/** A file that has been read. `steps` may look at the state, which the steps before have changed by then. */
export interface Script {
  /** About how many steps there are. */
  readonly length: number;
  steps(trial: Trial): Iterable<Step>;
}

/** Takes steps on a state as one caller, and changes the state as their events will. */
export class Trial {
  /** Of the step that is being taken. */
  private events: DirectoryEvent[] = [];
  private audience = 0;

  constructor(
    readonly state: DirectoryState,
    private readonly at: Moment,
    private readonly credentialId: string,
    readonly builtIns: BuiltInOperations,
    readonly supplies: Supplies,
  ) {}

  /** Read anew each time: an earlier step may have changed the caller. */
  get actor(): Actor {
    const caller = authenticate(this.state, this.credentialId, this.at.time);
    if (!caller.user) throw forbidden('A service key changes nothing.');
    return caller;
  }

  /** A step that throws has changed nothing. `audience` counts the organizations that its events will name. */
  take(step: Step): { events: DirectoryEvent[]; changes: Change[]; audience: number } {
    this.events = [];
    this.audience = 0;
    const changes = this.state.track(() => step.take(this));
    return { events: this.events, changes, audience: this.audience };
  }

  /** Runs a rule exactly as a request to the route of this name would. */
  run<Input>(routeName: string, rule: Rule<Input>, input: NoInfer<Input>): void {
    const { state, actor } = this;
    const route = lookUpBuiltIn(this.builtIns, BUILT_IN_PREFIX + routeName);
    if (!route) throw new Error(`There is no route ${routeName}.`);
    admit(state, actor, route);
    for (const event of rule(state, actor, input, this.supplies)) {
      this.audience += affectedOrganizations(state, event).length;
      evolve(state, event, this.at);
      this.events.push(event);
    }
  }
}
