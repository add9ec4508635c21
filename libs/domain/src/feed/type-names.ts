import type { EventType } from '../events.js';
import { EVENT_TYPES } from '../state/evolve.js';

const SUBJECT = /^(RemoteSystem|CefDestination|ApiKey|ServiceKey|SignIn|[A-Z][a-z]+)(.+)$/;

function snakeCase(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();
}

/** The name under which subscribers know a type: `RoleGranted` is `zonewarden.role.granted`. */
export function publicTypeName(type: EventType): string {
  const [, subject = '', fact = ''] = SUBJECT.exec(type.startsWith('Signed') ? `User${type}` : type) ?? [];
  return `zonewarden.${snakeCase(subject)}.${snakeCase(fact)}`;
}

/** The types that a public name means. One that ends in `.*`, such as `zonewarden.role.*`, means all that start so. */
export function typesNamed(pattern: string): EventType[] {
  const matches = (name: string): boolean =>
    pattern.endsWith('.*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
  return EVENT_TYPES.filter((type) => matches(publicTypeName(type)));
}
