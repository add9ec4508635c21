import type { IncomingMessage } from 'node:http';
import { isArrayBuffer } from 'node:util/types';
import { MessageChannel } from 'node:worker_threads';

const WORTH_FREEING_BYTES = 16 * 1024;

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Gives a buffer's memory back now, and leaves it empty. The collector would wait until some 100 MB of them had piled up.
 * A transfer to a closed port does in Node 20 what `ArrayBuffer.prototype.transfer(0)` does in later ones.
 */
export function free({ buffer, length }: Buffer): void {
  // One that is a part of its memory may share that with others.
  if (length >= WORTH_FREEING_BYTES && length === buffer.byteLength && isArrayBuffer(buffer)) {
    nowhere.postMessage(undefined, [buffer]);
  }
}

/** The body is read and freed as it comes: closing the connection could cost the sender the answer. */
export function discardBody(request: IncomingMessage): void {
  request.on('data', free);
}
