import {
  nameComplaint,
  nameKey,
  organizationNameComplaint,
  tidyName,
  usernameComplaint,
  usernameKey,
} from './names.js';

describe('a username', () => {
  it.each(['a', '_', '.a', '..a', '1a', '1.5', 'a-', 'me', '__proto__', 'a'.repeat(64)])('can be %j', (username) => {
    expect(usernameComplaint(username)).toBeUndefined();
  });

  it.each([
    ['', 'must have 1 to 64 characters'],
    ['a'.repeat(65), 'must have 1 to 64 characters'],
    ['.', 'must not be only dots'],
    ['..', 'must not be only dots'],
    ['7', 'must not be only digits'],
    ['123', 'must not be only digits'],
    ['-', 'must not start with a hyphen'],
    ['-a', 'must not start with a hyphen'],
    ...['a b', 'é', 'a@b', 'a\n', 'id:a'].map((name) => [name, 'may hold only the characters A-Z a-z 0-9 _ . -']),
  ])('cannot be %j', (username, complaint) => {
    expect(usernameComplaint(username)).toBe(complaint);
  });

  it('is found in any letter case, but not by a look-alike that lower-cases to it', () => {
    expect(['kim', 'KIM', '\u212aim'].map(usernameKey)).toEqual(['kim', 'kim', '\u212aim']);
  });
});

describe('any other name', () => {
  it.each([
    ['New York', 'NEW YORK'],
    ['Zürich', 'ZU\u0308RICH'],
    ['Straße', 'STRASSE'],
    ['STRAẞE', 'strasse'],
    ['ΟΔΟΣ', 'οδοσ'],
    ['Οδος', 'ΟΔΟΣ'],
    ['\u212aiel', 'kiel'],
  ])('is the same as %j and as %j', (one, other) => {
    expect(nameKey(one)).toBe(nameKey(other));
  });

  it('keeps accents and inner spaces apart', () => {
    expect(['Zürich', 'Zurich', 'A B', 'A  B'].map(nameKey)).toEqual(['zürich', 'zurich', 'a b', 'a  b']);
  });

  it('is trimmed and composed, and keeps its letter case', () => {
    expect(tidyName('  Zu\u0308rich\t')).toBe('Zürich');
  });

  it.each(['a', '...', 'a/b', 'idea', '__proto__', '😀'.repeat(100)])('can be %j', (name) => {
    expect(nameComplaint(name)).toBeUndefined();
  });

  it.each([
    ['', 'must have 1 to 100 characters'],
    ['a'.repeat(101), 'must have at most 100 characters'],
    ['.', 'must not be "." or ".."'],
    ['..', 'must not be "." or ".."'],
    ['id:7', 'must not start with "id:"'],
    ['ID:7', 'must not start with "id:"'],
    ...['a\0', 'a\nb', 'a\u202eb', 'a\ud800'].map((name) => [name, 'must not hold control characters']),
  ])('cannot be %j', (name, complaint) => {
    expect(nameComplaint(name)).toBe(complaint);
  });

  it('has no slash if it names an organization', () => {
    expect(organizationNameComplaint('a/b')).toBe('must not hold a "/"');
  });
});
