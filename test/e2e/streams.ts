import { once } from 'node:events';
import http from 'node:http';
import { afterTest } from '../support/scratch.js';
import { until } from '../support/until.js';

/** Opens the event stream for the current test. A `paused` one reads nothing until it is resumed. */
export async function openStream({ url }, { token }, query = '', { headers, paused = false } = {}) {
  const options = { agent: false, headers: { authorization: `Bearer ${token}`, ...headers } };
  const [response] = await once(http.get(`${url}/v1/events/stream${query}`, options), 'response');
  afterTest(() => void response.destroy());
  if (response.statusCode !== 200) throw new Error(`The stream was refused with ${response.statusCode}.`);

  let unfinished = '';
  const stream = {
    headers: response.headers,
    events: [],
    positions: [],
    lastId: undefined,
    ended: new Promise((resolve) => response.on('error', () => undefined).on('close', resolve)),
    close: () => response.destroy(),
    resume: () => response.setEncoding('utf8').on('data', read),
    /** Gives the events so far, once the stream has passed `revision`. */
    async upTo(revision) {
      await until(`the stream is at ${revision}`, () => Number.parseInt(stream.lastId) >= revision);
      return stream.events;
    },
  };
  function read(text) {
    const frames = (unfinished + text).split('\n\n');
    unfinished = frames.pop();
    for (const frame of frames) {
      const { event, id, data } = Object.fromEntries(frame.split('\n').map((line) => line.split(/: (.*)/s)));
      if (data) stream[event === 'position' ? 'positions' : 'events'].push(JSON.parse(data));
      stream.lastId = id ?? stream.lastId;
    }
  }
  if (!paused) stream.resume();
  return stream;
}

/** Every event that the caller gets, by pages. */
export async function wholeFeed(api, query = '') {
  const events = [];
  for (let after = -1; ;) {
    const { items, revision, head } = await api.ok.get(`/v1/events?after=${after}&${query}`);
    events.push(...items);
    if (revision === head) return events;
    after = revision;
  }
}

export const revisionsOf = (events) => events.map(({ revision }) => revision);
export const typesOf = (events) => events.map(({ type }) => type.replace('zonewarden.', ''));
