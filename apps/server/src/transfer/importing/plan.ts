import type { DirectoryEvent } from '#domain';

export interface PlannedChange {
  /** Absent for what is pruned. */
  readonly line?: number;
  readonly change: string;
  readonly subject: string;
}

/** Names only: what a dry run would create has no id yet. */
export function subjectOf(event: DirectoryEvent): string {
  const place = [
    'organization' in event && event.organization,
    'zone' in event && event.zone,
    'collector' in event && event.collector,
  ].filter(Boolean);
  if ('username' in event) {
    const role = 'role' in event ? ` as ${event.role}` : '';
    const until = 'expiresAt' in event && event.expiresAt ? ` until ${event.expiresAt}` : '';
    return `${event.username}${role}${place.length > 0 ? ` in ${place.join('/')}` : ''}${until}`;
  }
  const former = 'previousName' in event ? ` (was ${event.previousName})` : '';
  if (place.length > 0) return place.join('/') + former;
  if ('operation' in event) return event.operation;
  if ('role' in event) return event.role + former;
  if ('permission' in event) return event.permission;
  return 'remoteSystem' in event ? `${event.remoteSystem ?? ''}${former}` : '';
}

export type Counts = Readonly<Record<string, number>>;

export function countInto(counts: Record<string, number>, events: readonly DirectoryEvent[]): Counts {
  for (const { type } of events) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}

export function totalOf(counts: Counts): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}
