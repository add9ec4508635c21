import { collectorEvolution } from '../collectors/evolution.js';
import { configurationEvolution } from '../configurations/evolution.js';
import { credentialEvolution } from '../credentials/evolution.js';
import { deliveryEvolution } from '../delivery/evolution.js';
import type { DirectoryEvent, EventType, Moment } from '../events.js';
import { operationEvolution } from '../operations/evolution.js';
import { organizationEvolution } from '../organizations/evolution.js';
import { roleEvolution } from '../roles/evolution.js';
import { userEvolution } from '../users/evolution.js';
import { zoneEvolution } from '../zones/evolution.js';
import type { DirectoryState } from './directory-state.js';
import type { Evolution } from './evolution.js';

const EVOLUTION: Evolution<EventType> = {
  InstallationCreated: () => undefined,
  RebuildRequested: () => undefined,
  AccessRecovered: () => undefined,
  SignInFailed: () => undefined,
  CommandRefused: () => undefined,
  ...userEvolution,
  ...organizationEvolution,
  ...zoneEvolution,
  ...credentialEvolution,
  ...roleEvolution,
  ...operationEvolution,
  ...collectorEvolution,
  ...configurationEvolution,
  ...deliveryEvolution,
};

export function isEventType(type: string): type is EventType {
  return Object.hasOwn(EVOLUTION, type);
}

export const EVENT_TYPES = Object.keys(EVOLUTION).filter(isEventType);

export function evolve<T extends EventType>(state: DirectoryState, event: DirectoryEvent<T>, at: Moment): void {
  EVOLUTION[event.type](state, event, at);
}
