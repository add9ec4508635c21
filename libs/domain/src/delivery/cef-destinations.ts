import type { DirectoryEvent } from '../events.js';
import { idIn } from '../names.js';
import { notFound, Refusal } from '../refusal.js';
import { type Actor, requireVersion } from '../rule.js';
import { type Directory, INSTALLATION } from '../state/directory.js';
import { type Replay, requireInLog } from './replay.js';
import type { CefDestination } from './rows.js';

// MANAGE_SYSTEM counts everywhere, so the routes' own permission is all that the changes here need. A destination has
// no filter: how a filtered one advanced would tell a SysAdmin what kind of event each revision is.

export const MAX_CEF_DESTINATIONS = 20;

export interface CefSupplies {
  readonly head: number;
  newId(): string;
  /** Refuses a URL whose host the operator cannot have listed. */
  requireListed(url: string): void;
}

export type CefRule<Command> = (
  directory: Directory,
  actor: Actor,
  command: Command,
  supplies: CefSupplies,
) => DirectoryEvent[];

export function findCefDestination(directory: Directory, id: string): CefDestination {
  const destination = directory.get('cefDestinations', idIn(id) ?? id);
  if (!destination) throw notFound('CEF destination', id);
  return destination;
}

function findToChange(directory: Directory, actor: Actor, id: string): CefDestination {
  const destination = findCefDestination(directory, id);
  requireVersion(actor, destination);
  return destination;
}

export function createCefDestination(
  directory: Directory,
  _actor: Actor,
  { url, enabled = true }: { url: string; enabled?: boolean },
  supplies: CefSupplies,
): DirectoryEvent[] {
  if (directory.where('cefDestinations', 'scope', INSTALLATION).length >= MAX_CEF_DESTINATIONS) {
    throw new Refusal(
      'too-large',
      `There are ${MAX_CEF_DESTINATIONS} CEF destinations, which is the limit. Delete one.`,
    );
  }
  supplies.requireListed(url);
  return [{ type: 'CefDestinationCreated', destinationId: supplies.newId(), url, enabled }];
}

export function editCefDestination(
  directory: Directory,
  actor: Actor,
  command: { id: string; url?: string; enabled?: boolean },
  supplies: CefSupplies,
): DirectoryEvent[] {
  const destination = findToChange(directory, actor, command.id);
  const { url = destination.url, enabled = destination.enabled } = command;
  if (url !== destination.url) supplies.requireListed(url);
  else if (enabled === destination.enabled) return [];
  return [{ type: 'CefDestinationConfigured', destinationId: destination.id, url, enabled }];
}

export function replayCefDestination(
  directory: Directory,
  actor: Actor,
  command: Replay,
  supplies: CefSupplies,
): DirectoryEvent[] {
  const { id, url } = findToChange(directory, actor, command.id);
  requireInLog(command, supplies);
  return [{ type: 'CefDestinationReplayRequested', destinationId: id, url, after: command.after }];
}

export function deleteCefDestination(directory: Directory, actor: Actor, command: { id: string }): DirectoryEvent[] {
  const { id, url } = findToChange(directory, actor, command.id);
  return [{ type: 'CefDestinationDeleted', destinationId: id, url }];
}
