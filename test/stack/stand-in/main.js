// The child process behind `startStandInProcess`.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Journal } from './journal.js';
import { StandIn } from './stand-in.js';
import { Streams } from './streams.js';

const [folder, port] = process.argv.slice(2);

function leave() {
  rmSync(folder, { recursive: true, force: true });
  process.exit();
}
process.on('disconnect', leave);
// Ctrl-C reaches the whole process group. The parent decides when the stand-in goes.
process.on('SIGINT', () => {});
if (!process.connected) leave();

const standIn = new StandIn({ port: Number(port), streams: new Streams(new Journal(join(folder, 'journal'))) });
await standIn.start();
process.on('message', ({ id, command }) => {
  standIn[command]();
  process.send({ id });
});
process.send({ id: 'ready', port: standIn.port, url: standIn.url });
