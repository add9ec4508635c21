import { ApiSchema } from '@nestjs/swagger';
import { IsObject } from 'class-validator';
import type { FieldError } from '#domain';
import { integer, listOf, objectOf, oneOf, REFERENCE, SHORT_TEXT } from '../http/kinds.js';
import { AtLeast, Consistency } from '../http/shared.dto.js';
import { Extensible, Field, type Kind, validateObject } from '../http/validation.js';

export const SEMANTICS = ['execute_all', 'deny_on_first_deny', 'permit_on_first_permit'] as const;

const OPTIONAL = { optional: true } as const;
const UNUSED = { optional: true, nullable: true, description: 'Accepted, and not used.' } as const;

const ANY_OBJECT: Kind = {
  schema: { type: 'object', additionalProperties: true },
  checks: [IsObject({ message: 'must be a JSON object' })],
};

class Freshness {
  @AtLeast() atLeast?: number;
  @Consistency() consistency?: 'bounded' | 'full';
}

/** Free-form, but for the key `zonewarden`. */
const CONTEXT: Kind = {
  ...ANY_OBJECT,
  refine(context, field, errors) {
    const own: unknown = typeof context === 'object' && context ? Reflect.get(context, 'zonewarden') : undefined;
    if (own !== undefined) validateObject(Freshness, own, `${field}.zonewarden`, errors);
    return context;
  },
};

@ApiSchema({ name: 'AuthzenEntityType' })
export class EntityType extends Extensible {
  @Field(SHORT_TEXT, { description: 'A subject is a `user`. A resource is a `zone`, `organization` or `system`.' })
  type!: string;
  @Field(ANY_OBJECT, UNUSED) properties?: object | null;
}

@ApiSchema({ name: 'AuthzenEntity' })
export class Entity extends EntityType {
  @Field(REFERENCE) id!: string;
}

@ApiSchema({ name: 'AuthzenAction' })
export class Action extends Extensible {
  @Field(REFERENCE, { description: 'A permission, or else an operation.' }) name!: string;
  @Field(ANY_OBJECT, UNUSED) properties?: object | null;
}

export class AuthzenRequest extends Extensible {
  @Field(CONTEXT, { ...UNUSED, description: 'Only `zonewarden: {atLeast, consistency}` is used.' })
  context?: { zonewarden?: Freshness } | null;
}

export class Evaluation extends AuthzenRequest {
  @Field(objectOf(Entity)) subject!: Entity;
  @Field(objectOf(Action)) action!: Action;
  @Field(objectOf(Entity)) resource!: Entity;
}

export class PartialEvaluation extends AuthzenRequest {
  @Field(objectOf(Entity), OPTIONAL) subject?: Entity;
  @Field(objectOf(Action), OPTIONAL) action?: Action;
  @Field(objectOf(Entity), OPTIONAL) resource?: Entity;
}

export interface BatchItem {
  readonly given: PartialEvaluation;
  readonly errors: readonly FieldError[];
}

/** A bad item fails alone, so each keeps its own errors. */
const BATCH_ITEMS: Kind = {
  ...listOf(PartialEvaluation, 1000),
  refine: (items, field) =>
    [items].flat().map((item, index) => {
      const errors: FieldError[] = [];
      return { given: validateObject(PartialEvaluation, item, `${field}[${index}]`, errors), errors };
    }),
};

class EvaluationOptions extends Extensible {
  @Field(oneOf(SEMANTICS), OPTIONAL) evaluations_semantic?: (typeof SEMANTICS)[number];
}

export class Evaluations extends PartialEvaluation {
  @Field(BATCH_ITEMS, OPTIONAL) evaluations?: BatchItem[];
  @Field(objectOf(EvaluationOptions), OPTIONAL) options?: EvaluationOptions;
}

class PageRequest extends Extensible {
  @Field(SHORT_TEXT, { optional: true, description: 'The `next_token` of the page before.' }) token?: string;
  @Field(integer(0), { optional: true, description: '100 by default. No page holds more than 1,000.' }) limit?: number;
  @Field(ANY_OBJECT, UNUSED) properties?: object | null;
}

export class Search extends AuthzenRequest {
  @Field(objectOf(PageRequest), OPTIONAL) page?: PageRequest;
}

export class SubjectSearch extends Search {
  @Field(objectOf(EntityType)) subject!: EntityType;
  @Field(objectOf(Action)) action!: Action;
  @Field(objectOf(Entity)) resource!: Entity;
}

export class ResourceSearch extends Search {
  @Field(objectOf(Entity)) subject!: Entity;
  @Field(objectOf(Action)) action!: Action;
  @Field(objectOf(EntityType)) resource!: EntityType;
}

export class ActionSearch extends Search {
  @Field(objectOf(Entity)) subject!: Entity;
  @Field(objectOf(Entity)) resource!: Entity;
}
