import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Findings } from './findings.js';

const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
] as const;
const NOT_TEXT = [
  [/^(504b0304|d0cf11e0)/, 'This is a workbook or an archive, not text. Save it as CSV.'],
  [/^1f8b/, 'This file is compressed. Unpack it first.'],
] as const;
/** A UTF-8 sequence, in bytes that are read as Latin-1. Text in Windows-1252 hardly ever holds one. */
const UTF8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|[\xd0\xd1][\x80-\xbf][\xd0\xd1]|[\xe0-\xef][\x80-\xbf]{2}/;
/** Western words have an accent here and there. A run of them is another script in its own code page. */
const OTHER_SCRIPT = /[\x80-\x9f\xa1-\xff]{4}/;
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^(?!00)..00..00/.test(start)) return 'utf-16le';
  if (/^00(?!00)..00/.test(start)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line += 1;
  return line;
}

/** In place, since a regular expression takes seconds and much memory over millions of line ends. */
function withLineFeeds(text: string): string {
  if (!text.includes('\r')) return text;
  const bytes = Buffer.from(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte !== 0x0d) bytes[length++] = byte;
    else if (bytes[at + 1] !== 0x0a && !(bytes[at + 1] === 0x0d && bytes[at + 2] === 0x0a)) bytes[length++] = 0x0a;
  }
  return bytes.toString('utf8', 0, length);
}

/** A file's text, however it was saved, with `\n` for every line end. */
export function decodeText(bytes: Buffer, findings: Findings): string {
  const refuseAt = (pattern: RegExp, text: string, detail: string): void => {
    const offset = text.search(pattern);
    if (offset >= 0) throw findings.fatal({ line: lineAt(text, offset), field: 'file' }, detail);
  };
  for (const [signature, detail] of NOT_TEXT) refuseAt(signature, bytes.toString('hex', 0, 4), detail);

  const encoding = encodingOf(bytes);
  if (encoding === 'windows-1252') {
    const raw = withLineFeeds(bytes.toString('latin1'));
    refuseAt(UTF8_SEQUENCE, raw, `This line is in UTF-8, and others are in another encoding. ${SAVE_AS_UTF8}`);
    refuseAt(OTHER_SCRIPT, raw, `This line is neither in UTF-8 nor in Windows-1252. ${SAVE_AS_UTF8}`);
    findings.note('The file is not in UTF-8, and was read as Windows-1252.');
  }
  // DOS programs end a file with Ctrl-Z.
  const decoded = iconv.decode(bytes, encoding);
  const text = withLineFeeds(decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded);
  if (encoding !== 'utf-8' || !isUtf8(bytes)) {
    refuseAt(/\ufffd/, text, `This line is not valid ${encoding.toUpperCase()}. ${SAVE_AS_UTF8}`);
  }
  refuseAt(/\0/, text, `This line holds a NUL character, so this is no text file. ${SAVE_AS_UTF8}`);
  return text;
}
