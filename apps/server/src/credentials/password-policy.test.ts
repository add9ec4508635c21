import { passwordComplaint } from './password-policy.js';

const LENGTH = 'must have 15 to 1024 characters';
const COMMON = 'is too common or too easy to guess';

it.each([
  ['a long test passphrase', undefined],
  ['tiny kettle 🫖🫖🫖', undefined],
  ['tiny kettle 🫖🫖', LENGTH],
  [`x${'yz '.repeat(341)}`, undefined],
  [`xx${'yz '.repeat(341)}`, LENGTH],
  ['aaaaaaaaaaaaaaaa', COMMON],
  ['PasswordPassword', COMMON],
  ['password123456789', COMMON],
  ['123456789012345', COMMON],
  ['ponmlkjihgfedcba', COMMON],
  ['qwertyuiopasdfgh', COMMON],
  ['Margaret.Hamilton', COMMON],
  ['half a surrogate \ud800', 'must be well-formed Unicode'],
])('judges %j', (password, complaint) => {
  expect(passwordComplaint(password, 'margaret.hamilton', 15)).toBe(complaint);
});
