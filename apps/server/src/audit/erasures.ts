import { finishErasure, unfinishedErasures } from '#domain';
import { coalesce, type PersonalData, type Replica, type UserKeyStore } from '#event-log';
import type { Writer } from '../directory/writer.js';

/** Destroys the keys of erased users. The log says which are due, so any server finishes what another began. */
export class Erasures {
  constructor(
    private readonly replica: Replica,
    private readonly writer: Writer,
    private readonly userKeys: UserKeyStore,
    personalData: PersonalData,
  ) {
    replica.onCommand(({ events }) => {
      for (const { event } of events) if (event.type === 'UserErased') personalData.forget(event.userId);
    });
  }

  readonly finish = coalesce(async () => {
    for (const { id } of [...unfinishedErasures(this.replica.state)]) {
      await this.userKeys.destroy(id);
      await this.writer.submitOwn((directory) => finishErasure(directory, id));
    }
  });
}
