import { dictionary } from '@zxcvbn-ts/language-common';
import { characterCount } from '#domain';

export const MAX_PASSWORD_LENGTH = 1024;

const RUNS = ['0123456789', 'abcdefghijklmnopqrstuvwxyz', 'qwertyuiopasdfghjklzxcvbnm'];
let listed: ReadonlySet<string> | undefined;

/** Completes a sentence that starts with the field's name, or is undefined for a good password. */
export function passwordComplaint(password: string, username: string, minLength: number): string | undefined {
  const normal = password.normalize('NFC');
  const length = characterCount(normal);
  if (length < minLength || length > MAX_PASSWORD_LENGTH) {
    return `must have ${minLength} to ${MAX_PASSWORD_LENGTH} characters`;
  }
  if (/\p{Cs}/u.test(normal)) return 'must be well-formed Unicode';
  const isGuessable = (text: string): boolean => text === username.toLowerCase() || isCommon(text);
  return stemsOf(normal.toLowerCase()).some(isGuessable) ? 'is too common or too easy to guess' : undefined;
}

/** Common passwords are short, so people pad them: by repeating them, or by counting. */
function stemsOf(text: string): string[] {
  const unit = text.slice(0, (text + text).indexOf(text, 1));
  return [text, unit, text.replace(/1234\d*$/, '')];
}

function isCommon(text: string): boolean {
  listed ??= new Set(dictionary['passwords-common']);
  const reversed = Array.from(text).reverse().join('');
  const isRun = RUNS.some((run) => [text, reversed].some((way) => run.repeat(5).includes(way)));
  return text.length < 4 || isRun || listed.has(text);
}
