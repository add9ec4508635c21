import type { DirectoryEvent } from '../events.js';
import type { PersonalField } from '../rule.js';
import type { Sealed } from '../state/rows.js';

/** A value that is sealed under its user's key. Null is a field that was cleared. */
export interface PersonalValue {
  readonly userId: string;
  readonly field: PersonalField;
  readonly sealed: Sealed | null;
}

export function personalValuesIn(event: DirectoryEvent): PersonalValue[] {
  const of = (userId: string | null, field: PersonalField, sealed: Sealed | null | undefined): PersonalValue[] =>
    userId === null || sealed === undefined ? [] : [{ userId, field, sealed }];
  switch (event.type) {
    case 'UserProfileChanged':
      return [...of(event.userId, 'fullName', event.fullName), ...of(event.userId, 'email', event.email)];
    case 'SignedIn':
    case 'SignInFailed':
      return of(event.userId, 'sourceAddress', event.sourceAddress);
    case 'ConfigurationCreated':
      return [
        ...of(event.userId, 'configurationName', event.name),
        ...of(event.userId, 'configurationContent', event.content),
      ];
    case 'ConfigurationReplaced':
      return of(event.userId, 'configurationContent', event.content);
    default:
      return [];
  }
}
