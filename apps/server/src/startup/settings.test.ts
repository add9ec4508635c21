import { readSettings } from './settings.js';

const CLUSTER = {
  ZONEWARDEN_EVENTSTORE_URL: 'esdb://user:hunter2@events:2113',
  ZONEWARDEN_MONGODB_URL: 'mongodb://user:hunter2@views/zonewarden',
  ZONEWARDEN_SECRET: 'a secret of thirty-two characters',
};

it('is embedded unless the two URLs are set', () => {
  expect(readSettings({ ZONEWARDEN_EVENTSTORE_URL: '' }).cluster).toBeUndefined();
  expect(readSettings(CLUSTER).cluster).toEqual({
    eventStoreUrl: CLUSTER.ZONEWARDEN_EVENTSTORE_URL,
    mongodbUrl: CLUSTER.ZONEWARDEN_MONGODB_URL,
    secret: CLUSTER.ZONEWARDEN_SECRET,
    stream: 'zonewarden',
  });
});

it.each([
  ['MONGODB_URL', '', /^ZONEWARDEN_EVENTSTORE_URL and ZONEWARDEN_MONGODB_URL go together/],
  ['EVENTSTORE_URL', '', /^ZONEWARDEN_EVENTSTORE_URL and ZONEWARDEN_MONGODB_URL go together/],
  ['EVENTSTORE_URL', 'kurrentdb://user:hunter2@events', /^ZONEWARDEN_EVENTSTORE_URL must start with esdb:\S+ or \S+$/],
  ['MONGODB_URL', 'views:27017', /^ZONEWARDEN_MONGODB_URL must start with mongodb:/],
  ['SECRET', '', /^ZONEWARDEN_SECRET is required with EventStoreDB/],
  ['STREAM', '$all', /^ZONEWARDEN_STREAM must have/],
])('refuses %s=%j', (name, value, message) => {
  expect(() => readSettings({ ...CLUSTER, [`ZONEWARDEN_${name}`]: value })).toThrow(message);
});
