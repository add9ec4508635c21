import { VERSION } from '../system/version.js';
import { formatCef } from './cef-record.js';

const format = (name, msg) => formatCef({ time: 5, classId: 'id', name, severity: 3, fields: { msg, none: null } });

it('escapes the header and the extension, each by its own rules', () => {
  const text = 'a|b=c\\d\r\ne\u2028\0f';
  expect(format(text, text)).toBe(
    String.raw`CEF:0|Zonewarden|Zonewarden|${VERSION}|id|a\|b=c\\d  e  f|3|rt=5 msg=a|b\=c\\d\r\ne  f`,
  );
});

it('cuts a long value at a whole character, and never inside an escape', () => {
  expect(format('n', `${'😀'.repeat(1022)}==`).split('msg=')[1]).toBe(`${'😀'.repeat(1022)}\\=`);
});
