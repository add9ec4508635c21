import type { Question } from '#client';
import { isRecord } from '../input/json.js';

const FIELDS = ['user', 'permission', 'operation', 'zone', 'organization'];

/** Reads a batch: a list of questions, or the body of `POST /v1/check/batch`. */
export function questionsIn(document: unknown): Question[] {
  const checks = isRecord(document) ? document.checks : document;
  if (!Array.isArray(checks) || checks.length === 0) {
    throw new Error('A batch is a JSON list of one or more checks, such as [{"user": …, "permission": …, "zone": …}].');
  }
  return checks.map((check: unknown, index) => {
    if (isQuestion(check)) return check;
    throw new Error(`checks[${index}] must have a user, and only these fields, as text: ${FIELDS.join(', ')}.`);
  });
}

function isQuestion(check: unknown): check is Question {
  if (!isRecord(check) || !('user' in check)) return false;
  return Object.entries(check).every(([field, value]) => FIELDS.includes(field) && typeof value === 'string');
}
