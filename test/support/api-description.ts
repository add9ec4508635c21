const IS_OF_TYPE = {
  string: (value) => typeof value === 'string',
  boolean: (value) => typeof value === 'boolean',
  integer: Number.isInteger,
  number: Number.isFinite,
  array: Array.isArray,
  object: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
};

/** A route without its query and the names of its placeholders: `GET /v1/users/{}`. */
export function shapeOf(route) {
  return route.replace(/\?.*/, '').replace(/{\w+}/g, '{}');
}

/** AuthZEN's routes are for gateways. The client and the CLI ask the same questions under /v1. */
export const isForGateways = (route) => /^\w+ \/(access\/|\.well-known\/authzen-)/.test(route);

/** Reads `/openapi.json`. Its checks are stricter than JSON Schema: a property that is not described is a fault. */
export async function readDescription({ anonymous }) {
  const document = await anonymous.ok.get('/openapi.json');
  const operations = new Map(
    Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [
        shapeOf(`${method.toUpperCase()} ${path}`),
        { path, ...operation },
      ]),
    ),
  );

  function faults(schema, value, at) {
    if (!schema) return [`${at} is not described`];
    if (value === null && schema.nullable) return [];
    if (schema.$ref) return faults(document.components.schemas[schema.$ref.split('/').at(-1)], value, at);
    if (schema.allOf) return schema.allOf.flatMap((part) => faults(part, value, at));
    const choices = schema.anyOf ?? schema.oneOf;
    if (choices) {
      const each = choices.map((choice) => faults(choice, value, at));
      return each.some((found) => found.length === 0) ? [] : each.flat();
    }
    if (!IS_OF_TYPE[schema.type]?.(value)) return [`${at} is no ${schema.type}`];
    if (schema.enum && !schema.enum.includes(value)) return [`${at} is none of ${schema.enum}`];
    if (schema.format === 'date-time' && Number.isNaN(Date.parse(value))) return [`${at} is no time`];
    if (schema.type === 'array') return value.flatMap((item, index) => faults(schema.items, item, `${at}[${index}]`));
    if (schema.type !== 'object' || schema.additionalProperties) return [];
    return [
      ...(schema.required ?? []).filter((name) => !(name in value)).map((name) => `${at}.${name} is missing`),
      ...Object.entries(value).flatMap(([name, inner]) => faults(schema.properties[name], inner, `${at}.${name}`)),
    ];
  }

  return {
    document,
    operations,
    /** Where a valid request's body, or any reply, departs from the description of its route. */
    faultsIn(route, body, reply) {
      const { requestBody, responses } = operations.get(shapeOf(route));
      const response = responses[reply.status < 400 ? reply.status : 'default'];
      const mediaType = reply.headers['content-type'].split(';')[0];
      return [
        ...(body ? faults(Object.values(requestBody?.content ?? {})[0]?.schema, body, 'request') : []),
        ...faults(response?.content[mediaType]?.schema, reply.body, 'reply'),
      ];
    },
  };
}
