import type { Type } from '@nestjs/common';
import { ApiProperty, type ApiPropertyOptions, ApiSchema } from '@nestjs/swagger';
import { IsDefined, ValidateIf, validateSync } from 'class-validator';
import { type FieldError, invalidFields } from '#domain';

const MAX_ERRORS = 20;

/** A kind of value: how it is checked, tidied and described. */
export interface Kind {
  readonly schema: ApiPropertyOptions;
  /** class-validator's decorators. Their messages complete a sentence that starts with the field's name. */
  readonly checks: readonly PropertyDecorator[];
  /** A quick way to see that a value passes the checks. If it is absent or says no, class-validator is asked. */
  readonly passes?: (value: unknown) => boolean;
  /** Applied to text before the checks. */
  readonly tidy?: (text: string) => unknown;
  /** Applied to a value that passed the checks. It reports what is wrong inside the value. */
  readonly refine?: (value: unknown, field: string, errors: FieldError[]) => unknown;
}

interface FieldOptions {
  readonly optional?: true;
  readonly nullable?: true;
  readonly description?: string;
  /** The name under which the handler gets it, where its own is a path parameter's too. */
  readonly as?: string;
}

/** A request that extends this has its unknown fields ignored, not refused. */
@ApiSchema()
export class Extensible {}

class Fields extends Map<string, Kind & FieldOptions & { readonly isPlain: boolean }> {
  #required: number | undefined;

  /** How many are. It is first asked when all have been declared. */
  get required(): number {
    return (this.#required ??= [...this.values()].filter(({ optional }) => !optional).length);
  }
}

const fieldsByClass = new Map<unknown, Fields>();

function fieldsOf(type: unknown): Fields {
  let fields = fieldsByClass.get(type);
  if (!fields) {
    fields = new Fields(typeof type === 'function' ? fieldsOf(Object.getPrototypeOf(type)) : []);
    fieldsByClass.set(type, fields);
  }
  return fields;
}

/** Declares a field of a request, for class-validator and for the API description at once. */
export function Field(kind: Kind, options: FieldOptions = {}): PropertyDecorator {
  const { optional = false, nullable = false, description } = options;
  const described = { ...kind.schema, ...(description && { description }), ...(nullable && { nullable }) };
  const decorators = [
    ApiProperty(Object.assign({ required: !optional }, described)),
    ValidateIf((_request, value) => !(optional && value === undefined) && !(nullable && value === null)),
    IsDefined({ message: ({ value }) => (value === null ? 'must not be null' : 'is required') }),
    ...kind.checks,
  ];
  return (prototype, name) => {
    fieldsOf(prototype.constructor).set(String(name), {
      ...kind,
      ...options,
      isPlain: !(kind.tidy ?? kind.refine ?? options.as),
    });
    for (const decorate of decorators) decorate(prototype, name);
  };
}

export function hasRequiredField(type: Type<object>): boolean {
  return fieldsOf(type).required > 0;
}

/** Returns the declared fields, tidied, or throws a refusal that names each bad or unknown one. */
export function validate(type: Type<object>, given: unknown, part: 'body' | 'query'): Record<string, unknown> {
  const errors: FieldError[] = [];
  const valid = validateObject(type, given, part, errors, '');
  if (errors.length > 0) throw invalidFields(errors.slice(0, MAX_ERRORS));
  return valid;
}

export function complain(errors: FieldError[], field: string, complaint: string): void {
  errors.push({ field, detail: `${field} ${complaint}.` });
}

export function validateEach(type: Type<object>, entries: unknown[], field: string, errors: FieldError[]): unknown[] {
  const fields = fieldsOf(type);
  return entries.map((entry, index) =>
    isObject(entry) && isPlainlyValid(fields, entry)
      ? entry
      : validateObject(type, entry, `${field}[${index}]`, errors),
  );
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether all that is required is there, and each field is known, passes, and goes to the handler as it is. */
function isPlainlyValid(fields: Fields, given: object): given is Record<string, unknown> {
  let required = 0;
  for (const name in given) {
    const kind = fields.get(name);
    if (!kind?.isPlain || !kind.passes?.((given as Record<string, unknown>)[name])) return false;
    if (!kind.optional) required += 1;
  }
  return required === fields.required;
}

// Unknown fields are found here, from a Map. class-validator's own whitelist lets `constructor` and its like through.
export function validateObject(
  type: Type<object>,
  given: unknown,
  field: string,
  errors: FieldError[],
  prefix = `${field}.`,
): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  if (!isObject(given)) {
    complain(errors, field, 'must be a JSON object');
    return values;
  }
  const fields = fieldsOf(type);
  if (isPlainlyValid(fields, given)) return given;
  for (const [name, value] of Object.entries<unknown>({ ...given })) {
    const kind = fields.get(name);
    if (kind) values[name] = kind.tidy && typeof value === 'string' ? kind.tidy(value) : value;
    else if (!(type.prototype instanceof Extensible))
      complain(errors, prefix + name.slice(0, 100), 'is not a known field');
  }

  const isSound = [...fields].every(([name, { optional, passes }]) =>
    values[name] === undefined ? optional : passes?.(values[name]),
  );
  const failures = isSound ? [] : validateSync(Object.assign(new type(), values), { stopAtFirstError: true });
  const valid: Record<string, unknown> = {};
  for (const [name, { refine, as = name }] of fields) {
    const [complaint] = Object.values(failures.find(({ property }) => property === name)?.constraints ?? {});
    const value = values[name];
    if (complaint !== undefined) complain(errors, prefix + name, complaint);
    else if (value !== undefined) valid[as] = refine && value !== null ? refine(value, prefix + name, errors) : value;
  }
  return valid;
}
