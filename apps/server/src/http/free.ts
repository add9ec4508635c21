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
  if (length >= WORTH_FREEING_BYTES && length === buffer.byteLength && buffer instanceof ArrayBuffer) {
    nowhere.postMessage(undefined, [buffer]);
  }
}
