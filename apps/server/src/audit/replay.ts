import { QueryHandler } from '@nestjs/cqrs';
import pLimit from 'p-limit';
import { admit, authenticate, DirectoryState, isErased } from '#domain';
import { applyEvent, PastEvents, PersonalData, Replica, START } from '#event-log';
import { Clock } from '../directory/clock.js';
import { type Answered, DirectoryQuery, type Point } from '../directory/queries.js';
import { exportConfiguration, type Format } from '../transfer/configuration/export-configuration.js';
import type { Sight } from '../transfer/source.js';
import { momentAt } from './past.js';

const always = (): boolean => true;
const EVERYTHING: Sight = { remoteSystems: true, organization: always, zonesOf: always, user: always, profile: always };

export class ReplayConfiguration extends DirectoryQuery<{ to: Point; format?: Format }, { text: string }> {}

/** Reads nothing but the log, so it can be held against the read models. The route is for superusers. */
@QueryHandler(ReplayConfiguration)
export class ReplayHandler {
  /** Each replay holds a second directory in memory. */
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly replica: Replica,
    private readonly personalData: PersonalData,
    private readonly clock: Clock,
  ) {}

  execute({ call }: ReplayConfiguration): Promise<Answered<{ text: string }>> {
    const { replica, personalData } = this;
    return this.inTurn(async () => {
      await replica.sync();
      admit(replica.state, authenticate(replica.state, call.credentialId, this.clock.now()), call.route);
      const present = { revision: replica.head.revision, time: this.clock.now() };
      const { revision, time } = await momentAt(new PastEvents(replica.history), present, call.input.to, 'to');
      const state = await this.stateAt(revision);
      const text = await exportConfiguration(
        { state, sight: EVERYTHING, now: time, personalData },
        call.input.format ?? 'yaml',
      );
      return { text, revision };
    });
  }

  private async stateAt(revision: number): Promise<DirectoryState> {
    const state = new DirectoryState();
    for await (const commands of this.replica.history.commandsAfter(START)) {
      const wanted = commands.filter((command) => command.revision <= revision);
      for (const stored of wanted.flatMap(({ events }) => events)) applyEvent(state, stored);
      if (wanted.length < commands.length) break;
    }
    for (const { id } of state.all('users')) {
      if (isErased(this.replica.state, id)) state.update('users', id, { fullName: null, email: null });
    }
    return state;
  }
}
