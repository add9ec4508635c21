import 'reflect-metadata';
import type { Question } from '../checks.js';
import type { GuardedRequest } from './options.js';
import type { Where } from './place.js';

/** A permission's name, or an operation. */
export type Need = string | { readonly permission: string } | { readonly operation: string };

export interface Requirement {
  readonly asked: Pick<Question, 'permission' | 'operation'>;
  /** Undefined if the place is missing. */
  locate(request: GuardedRequest): Promise<Where | undefined>;
}

const REQUIREMENTS = Symbol('Zonewarden requirements');

/** Of a handler, or of a controller and those that it extends. */
export function requirementsOf(target: object): readonly Requirement[] {
  const found: unknown = Reflect.getMetadata(REQUIREMENTS, target);
  return found instanceof Requirements ? found.all : [];
}

export function addRequirement(target: object, requirement: Requirement): void {
  Reflect.defineMetadata(REQUIREMENTS, new Requirements([...requirementsOf(target), requirement]), target);
}

class Requirements {
  constructor(readonly all: readonly Requirement[]) {}
}
