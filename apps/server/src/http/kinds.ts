import type { Type } from '@nestjs/common';
import {
  ArrayMaxSize,
  ArrayNotEmpty,
  IsArray,
  IsBoolean,
  isEmail,
  IsIn,
  IsInt,
  isISO8601,
  isRFC3339,
  IsString,
  Max,
  MaxLength,
  Min,
  ValidateBy,
} from 'class-validator';
import {
  lineComplaint,
  MAX_NAME_LENGTH,
  MAX_NETWORK_ENTRIES,
  MAX_USERNAME_LENGTH,
  nameComplaint,
  normalizeHost,
  normalizeNetwork,
  organizationNameComplaint,
  tidyName,
  usernameComplaint,
} from '#domain';
import { MAX_PASSWORD_LENGTH } from '../credentials/password-policy.js';
import { complain, type Kind, validateEach, validateObject } from './validation.js';

const MAX_REFERENCE_LENGTH = 512;
const MAX_DESCRIPTION_LENGTH = 2000;
const LAST_TIME = Date.parse('9999-12-31T23:59:59.999Z');

type Complaint = (text: string) => string | undefined;

function text(schema: { maxLength?: number; format?: string; description?: string }, complaint: Complaint): Kind {
  const isText = ValidateBy({
    name: 'text',
    validator: {
      validate: (value) => typeof value !== 'string' || complaint(value) === undefined,
      defaultMessage: (failure) => complaint(String(failure?.value)) ?? '',
    },
  });
  return {
    schema: { type: String, ...schema },
    checks: [IsString({ message: 'must be a string' }), isText],
    passes: (value) => typeof value === 'string' && complaint(value) === undefined,
  };
}

function upTo(maxLength: number): Complaint {
  // Counts characters, which may take two code units each.
  return (value) =>
    value.length > maxLength && Array.from(value).length > maxLength
      ? `must have at most ${maxLength} characters`
      : undefined;
}

export function line(maxLength: number): Kind {
  return { ...text({ maxLength }, (value) => lineComplaint(value, maxLength)), tidy: tidyName };
}

export const USERNAME = text({ maxLength: MAX_USERNAME_LENGTH }, usernameComplaint);
export const NAME: Kind = { ...text({ maxLength: MAX_NAME_LENGTH }, nameComplaint), tidy: tidyName };
export const ORGANIZATION_NAME: Kind = {
  ...text({ maxLength: MAX_NAME_LENGTH }, organizationNameComplaint),
  tidy: tidyName,
};
export const PASSWORD = text({ maxLength: MAX_PASSWORD_LENGTH, format: 'password' }, upTo(MAX_PASSWORD_LENGTH));
export const SHORT_TEXT = text({ maxLength: MAX_REFERENCE_LENGTH }, upTo(MAX_REFERENCE_LENGTH));

export const REFERENCE = text(
  { maxLength: MAX_REFERENCE_LENGTH, description: 'A name in any letter case, or `id:<id>`.' },
  upTo(MAX_REFERENCE_LENGTH),
);

export const DESCRIPTION = text({ maxLength: MAX_DESCRIPTION_LENGTH }, (value) =>
  lineComplaint(value.replace(/[\t\r\n]/g, ' '), MAX_DESCRIPTION_LENGTH),
);

export const EMAIL: Kind = {
  ...text({ maxLength: 254 }, (value) => {
    const wrong = (): boolean => value !== '' && !isEmail(value, { require_tld: false });
    return lineComplaint(value, 254) ?? (wrong() ? 'must be an email address' : undefined);
  }),
  tidy: tidyName,
};

function isTime(value: string): boolean {
  return isRFC3339(value) && isISO8601(value.slice(0, 10), { strict: true }) && Date.parse(value) <= LAST_TIME;
}

/** The handler gets it as milliseconds since 1970. */
export const TIME: Kind = {
  ...text({ format: 'date-time' }, (value) =>
    isTime(value) ? undefined : 'must be an RFC 3339 time, such as 2030-01-31T09:00:00Z',
  ),
  refine: (value) => Date.parse(String(value)),
};

/** A revision, as a number or as digits, or a time. The handler gets a `Point`. */
export const POINT: Kind = {
  schema: {
    oneOf: [{ type: 'integer', minimum: 0 }, { type: 'string' }],
    description: 'A revision, or an RFC 3339 time.',
  },
  checks: [],
  refine(value, field, errors) {
    const given = typeof value === 'number' || typeof value === 'string' ? String(value) : '';
    if (/^\d{1,15}$/.test(given)) return { revision: Number(given) };
    if (!isTime(given)) complain(errors, field, 'must be a revision, or an RFC 3339 time such as 2026-03-03T09:00:00Z');
    return { time: Date.parse(given) };
  },
};

export const HOST: Kind = {
  ...text({ description: 'An IP address or a DNS name.' }, (value) =>
    normalizeHost(value) ? undefined : `is not an IP address or a DNS name: ${JSON.stringify(value).slice(0, 80)}`,
  ),
  refine: (value) => normalizeHost(String(value)),
};

export const BOOLEAN: Kind = { schema: { type: Boolean }, checks: [IsBoolean({ message: 'must be true or false' })] };

export function integer(minimum: number, maximum = Number.MAX_SAFE_INTEGER): Kind {
  const message = `must be a whole number from ${minimum} to ${maximum}`;
  const checks = [IsInt({ message }), Min(minimum, { message }), Max(maximum, { message })];
  const passes = (value: unknown): boolean =>
    Number.isInteger(value) && Number(value) >= minimum && Number(value) <= maximum;
  return { schema: { type: 'integer', minimum, maximum }, checks, passes };
}

/** In a query, numbers and booleans arrive as text. */
export function inQuery(kind: Kind): Kind {
  return {
    ...kind,
    tidy: (value) => (/^(true|false|0|[1-9]\d*)$/.test(value) ? (JSON.parse(value) as unknown) : value),
  };
}

export function oneOf(values: readonly string[]): Kind {
  return {
    schema: { type: String, enum: [...values] },
    checks: [IsIn(values, { message: `must be one of ${values.join(', ')}` })],
  };
}

function listChecks(max: number): PropertyDecorator[] {
  return [IsArray({ message: 'must be a list' }), ArrayMaxSize(max, { message: `must have at most ${max} entries` })];
}

function entriesOf(list: unknown): unknown[] {
  return Array.isArray(list) ? list : [];
}

export function someOf(values: readonly string[]): Kind {
  const message = `must be a list of one or more of ${values.join(', ')}`;
  return {
    schema: { type: String, enum: [...values], isArray: true },
    checks: [ArrayNotEmpty({ message }), IsIn(values, { each: true, message })],
  };
}

export function anyOf(values: readonly string[]): Kind {
  const message = `must be a list of any of ${values.join(', ')}`;
  return { ...someOf(values), checks: [IsArray({ message }), IsIn(values, { each: true, message })] };
}

export function references(maxItems: number): Kind {
  const message = `must be a list of names, each of at most ${MAX_REFERENCE_LENGTH} characters`;
  return {
    schema: { type: [String], maxItems },
    checks: [...listChecks(maxItems), MaxLength(MAX_REFERENCE_LENGTH, { each: true, message })],
  };
}

export function objectOf(type: Type<object>): Kind {
  return { schema: { type }, checks: [], refine: (value, field, errors) => validateObject(type, value, field, errors) };
}

export function listOf(type: Type<object>, maxItems: number): Kind {
  return {
    schema: { type: [type], maxItems },
    checks: listChecks(maxItems),
    passes: (list) => Array.isArray(list) && list.length <= maxItems,
    refine: (list, field, errors) => validateEach(type, entriesOf(list), field, errors),
  };
}

/** The handler gets the entries in their normal spelling, each once. */
export const NETWORK_LIST: Kind = {
  schema: { type: [String], maxItems: MAX_NETWORK_ENTRIES, description: 'IPv4 and IPv6 addresses or CIDRs.' },
  checks: listChecks(MAX_NETWORK_ENTRIES),
  refine(list, field, errors) {
    const networks = entriesOf(list).map((entry, index) => {
      const network = typeof entry === 'string' ? normalizeNetwork(entry) : undefined;
      if (!network)
        complain(errors, `${field}[${index}]`, `is not an address or a CIDR: ${JSON.stringify(entry).slice(0, 80)}`);
      return network;
    });
    return [...new Set(networks)];
  },
};
