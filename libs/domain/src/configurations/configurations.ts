import { aboutUser, aboutZone } from '../about.js';
import { findVisibleZone, type ZoneAddress } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { idIn, nameComplaint, nameKey, type Reference, tidyName } from '../names.js';
import { invalid, notFound, Refusal } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import { type Directory, existing } from '../state/directory.js';
import type { Configuration } from '../state/rows.js';

/** They are in every server's memory, and any user can make them. */
const MAX_CONFIGURATIONS = 200;
const MAX_TOTAL_BYTES = 8 * 1024 * 1024;

type Opener = Pick<Supplies, 'open'>;

export function nameOfConfiguration({ userId, name }: Configuration, opener: Opener): string {
  return opener.open(userId, 'configurationName', name);
}

/** Among the actor's own. Nobody sees anyone else's, not even a superuser. */
export function lookUpConfiguration(
  directory: Directory,
  { user }: Actor,
  reference: Reference,
  opener: Opener,
): Configuration | undefined {
  const id = idIn(reference);
  const key = nameKey(tidyName(reference));
  return directory
    .where('configurations', 'user', user.id)
    .find((saved) => (id === undefined ? nameKey(nameOfConfiguration(saved, opener)) === key : saved.id === id));
}

export function findConfiguration(
  directory: Directory,
  actor: Actor,
  reference: Reference,
  opener: Opener,
): Configuration {
  const saved = lookUpConfiguration(directory, actor, reference, opener);
  if (!saved) throw notFound('saved configuration', reference);
  return saved;
}

/** `content` is JSON text. */
export function saveConfiguration(
  directory: Directory,
  actor: Actor,
  command: { configuration: Reference; content: string },
  supplies: Supplies,
): DirectoryEvent[] {
  const { user, expectedVersions } = actor;
  const saved = lookUpConfiguration(directory, actor, command.configuration, supplies);
  requireVersion(actor, saved);
  requireRoom(directory, actor, command.content, saved);
  if (!saved) return [createConfiguration(actor, tidyName(command.configuration), command.content, supplies)];

  const content = supplies.sealPersonal(user.id, 'configurationContent', command.content);
  if (content === existing(directory, 'configurationContents', saved.id).content) return [];
  if (expectedVersions === undefined || expectedVersions === 'any') {
    throw new Refusal('version-required', 'This configuration exists. To replace it, send its ETag as If-Match.');
  }
  return [{ type: 'ConfigurationReplaced', ...aboutUser(user), configurationId: saved.id, content }];
}

function requireRoom(
  directory: Directory,
  { user }: Actor,
  content: string,
  replaced: Configuration | undefined,
): void {
  const others = directory.where('configurations', 'user', user.id).filter(({ id }) => id !== replaced?.id);
  // Sealed text is in base64, which takes four characters for three bytes.
  const bytes = others.reduce(
    (sum, { id }) => sum + 0.75 * existing(directory, 'configurationContents', id).content.length,
    content.length,
  );
  if (others.length >= MAX_CONFIGURATIONS || bytes > MAX_TOTAL_BYTES) {
    throw new Refusal(
      'too-large',
      `A user has at most ${MAX_CONFIGURATIONS} saved configurations, of 8 MiB in all. Delete some.`,
    );
  }
}

function createConfiguration({ user }: Actor, name: string, content: string, supplies: Supplies): DirectoryEvent {
  if (idIn(name) !== undefined) throw notFound('saved configuration', name);
  const complaint = nameComplaint(name);
  if (complaint) throw invalid('name', complaint);
  return {
    type: 'ConfigurationCreated',
    ...aboutUser(user),
    configurationId: supplies.newId(),
    name: supplies.sealPersonal(user.id, 'configurationName', name),
    content: supplies.sealPersonal(user.id, 'configurationContent', content),
  };
}

export function deleteConfiguration(
  directory: Directory,
  actor: Actor,
  command: { configuration: Reference },
  supplies: Supplies,
): DirectoryEvent[] {
  const saved = findConfiguration(directory, actor, command.configuration, supplies);
  requireVersion(actor, saved);
  return [{ type: 'ConfigurationDeleted', ...aboutUser(actor.user), configurationId: saved.id }];
}

export interface Attachment extends ZoneAddress {
  configuration: Reference;
}

export function setAttachment(
  directory: Directory,
  actor: Actor,
  command: Attachment & { attached: boolean },
  supplies: Supplies,
): DirectoryEvent[] {
  const { organization, zone } = findVisibleZone(directory, actor, command);
  const saved = findConfiguration(directory, actor, command.configuration, supplies);
  if (saved.zoneIds.includes(zone.id) === command.attached) return [];
  const about = { ...aboutUser(actor.user), ...aboutZone(organization, zone), configurationId: saved.id };
  return [{ type: command.attached ? 'ConfigurationAttached' : 'ConfigurationDetached', ...about }];
}
