// Keeps a copy of who can view which zone, from the feed alone. It can be killed at any moment.
//   node examples/subscriber/main.js follow copy.json    needs ZONEWARDEN_TOKEN, a service key with the scope `events`
//   node examples/subscriber/main.js show copy.json      needs no server
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { Zonewarden } from 'zonewarden/client';
import { apply, emptyCopy, viewersByZone } from './copy.js';

const [command, file] = process.argv.slice(2);
const fromScratch = () => ({ checkpoint: {}, copy: emptyCopy() });
const load = () => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : fromScratch());

/** The copy and its checkpoint are replaced in one step, so no event is lost or applied twice. */
function save(state) {
  writeFileSync(`${file}.draft`, JSON.stringify(state), { flush: true });
  renameSync(`${file}.draft`, file);
}

async function follow({ checkpoint: start, copy }) {
  const { ZONEWARDEN_URL: url = 'http://127.0.0.1:7420', ZONEWARDEN_TOKEN: token } = process.env;
  const onRetry = ({ message }) => console.error(`${message} Trying again.`);
  try {
    for await (const { events, checkpoint } of new Zonewarden({ url, token }).subscribe({ ...start, onRetry })) {
      for (const event of events) apply(copy, event);
      // Half a command is a state that the service was never in.
      if (events.at(-1)?.endscommand) save({ checkpoint, copy });
    }
  } catch (error) {
    if (error.code !== 'log-replaced') throw error;
    console.error('The log was restored from a backup. Starting again.');
    await follow(fromScratch());
  }
}

if (command === 'follow' && file) {
  await follow(load());
} else if (command === 'show' && file) {
  const { checkpoint, copy } = load();
  console.log(JSON.stringify({ revision: checkpoint.after, viewers: viewersByZone(copy, Date.now()) }, null, 2));
} else {
  console.error('Usage: main.js follow|show <file>');
  process.exitCode = 2;
}
