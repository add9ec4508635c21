/** A name in any letter case, or `id:<id>`. */
export type Reference = string;

export const MAX_USERNAME_LENGTH = 64;
export const MAX_NAME_LENGTH = 100;

const PRINTABLE_ASCII = /^[ -~]*$/;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/u;

export function idIn(reference: Reference): string | undefined {
  return reference.startsWith('id:') ? reference.slice(3) : undefined;
}

/** The form in which all spellings of a name are equal. */
export function nameKey(name: string): string {
  if (PRINTABLE_ASCII.test(name)) return name.toLowerCase();
  return name.normalize('NFC').toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}

/** Folds ASCII only: the Kelvin sign lower-cases to `k`, and must not find a user spelled with one. */
export function usernameKey(username: string): string {
  return PRINTABLE_ASCII.test(username) ? username.toLowerCase() : username;
}

export function tidyName(name: string): string {
  return name.trim().normalize('NFC');
}

export function characterCount(text: string): number {
  return Array.from(text).length;
}

export function usernameComplaint(username: string): string | undefined {
  if (username.length < 1 || username.length > MAX_USERNAME_LENGTH) {
    return `must have 1 to ${MAX_USERNAME_LENGTH} characters`;
  }
  if (!/^[\w.-]+$/.test(username)) return 'may hold only the characters A-Z a-z 0-9 _ . -';
  if (username.startsWith('-')) return 'must not start with a hyphen';
  if (/^\.+$/.test(username)) return 'must not be only dots';
  if (/^\d+$/.test(username)) return 'must not be only digits';
  return undefined;
}

export function lineComplaint(text: string, maxLength: number): string | undefined {
  if (text.length > 2 * maxLength || characterCount(text) > maxLength) {
    return `must have at most ${maxLength} characters`;
  }
  return UNPRINTABLE.test(text) ? 'must not hold control characters' : undefined;
}

export function nameComplaint(name: string): string | undefined {
  if (name === '') return `must have 1 to ${MAX_NAME_LENGTH} characters`;
  if (name === '.' || name === '..') return 'must not be "." or ".."';
  if (/^id:/i.test(name)) return 'must not start with "id:"';
  return lineComplaint(name, MAX_NAME_LENGTH);
}

export function organizationNameComplaint(name: string): string | undefined {
  return name.includes('/') ? 'must not hold a "/"' : nameComplaint(name);
}
