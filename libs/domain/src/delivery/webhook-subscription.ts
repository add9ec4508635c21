import { managesUsersOf } from '../access/visibility.js';
import { type Subscription, subscriptionOf } from '../feed/subscription.js';
import { typesNamed } from '../feed/type-names.js';
import type { Actor } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Webhook } from './rows.js';

/** What a webhook gets of the feed now. Undefined while its owner lacks the right to it. */
export function webhookSubscription(directory: Directory, webhook: Webhook, now: number): Subscription | undefined {
  const { id, ownerId, organizationId, types } = webhook;
  const user = directory.get('users', ownerId);
  if (!user?.enabled) return undefined;
  const owner: Actor = { user, now, credential: { id, kind: 'api-key', channel: 'api' } };
  if (!managesUsersOf(directory, owner, organizationId)) return undefined;

  const interest = { types: types ? new Set(types.flatMap(typesNamed)) : undefined };
  if (organizationId === null) return subscriptionOf(directory, owner, interest);
  // It is the organization's, so it learns of no other, whatever else its owner may see.
  return {
    ...subscriptionOf(directory, owner, { ...interest, organizationId }),
    sees: (other) => other === organizationId,
  };
}
