import { appendFileSync, ftruncateSync, openSync, readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';

const HEADER_BYTES = 4;

/** Lets a stand-in's data outlive its process, though not its machine: nothing is flushed to disk. */
export class Journal {
  constructor(path) {
    this.file = openSync(path, 'a+');
  }

  *replay() {
    const bytes = readFileSync(this.file);
    let start = 0;
    while (start + HEADER_BYTES <= bytes.length) {
      const end = start + HEADER_BYTES + bytes.readUInt32BE(start);
      if (end > bytes.length) break;
      yield deserialize(bytes.subarray(start + HEADER_BYTES, end));
      start = end;
    }
    // A change that a kill cut short was never acknowledged.
    ftruncateSync(this.file, start);
  }

  write(change) {
    const body = serialize(change);
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32BE(body.length);
    appendFileSync(this.file, Buffer.concat([header, body]));
  }
}
