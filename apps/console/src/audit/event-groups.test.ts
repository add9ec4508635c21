import { EVENT_TYPES } from '#domain';
import { EVENT_GROUPS } from './event-groups.js';

it('has each type of event in one group', () => {
  expect(Object.values(EVENT_GROUPS).flat().sort()).toEqual([...EVENT_TYPES].sort());
});
