import { hash } from 'node:crypto';

const BLOCK_BYTES = 64;
const HASH_BYTES = 32;
const USUAL_BYTES = 4096;

function padded(key: Buffer, pad: number, length: number): Buffer {
  const block = Buffer.alloc(BLOCK_BYTES + length, pad);
  for (const [index, byte] of key.entries()) block[index] = byte ^ pad;
  return block;
}

/**
 * HMAC-SHA-256 (RFC 2104) under one key, as base64url. `createHmac` gives the same, but makes a native object for each
 * text, which costs more than the hashing and burdens every garbage collection of a replay.
 */
export function hmacUnder(key: Buffer): (text: string) => string {
  if (key.length > BLOCK_BYTES) throw new RangeError('The key is longer than a block.');
  const usual = padded(key, 0x36, USUAL_BYTES);
  const outer = padded(key, 0x5c, HASH_BYTES);
  return (text) => {
    // UTF-8 takes at most three bytes for a code unit.
    const inner = 3 * text.length <= USUAL_BYTES ? usual : padded(key, 0x36, Buffer.byteLength(text));
    const end = BLOCK_BYTES + inner.write(text, BLOCK_BYTES);
    outer.write(hash('sha256', inner.subarray(0, end), 'hex'), BLOCK_BYTES, 'hex');
    return hash('sha256', outer, 'base64url');
  };
}
