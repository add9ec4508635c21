import { Zonewarden } from '#client';
import { isForGateways, readDescription, shapeOf } from '../support/api-description.js';
import { connect } from './connect.js';
import { readClientTypes, shapeOfSchema } from './shapes.js';

const NAME = 'placeholder';

let connection, description, types;
/** Every call of the client, with the route that it was seen to reach. */
const calls = [];

function methodsOf(target) {
  return Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(target)))
    .filter(([name, { value }]) => typeof value === 'function' && !['constructor', 'withToken'].includes(name))
    .map(([name]) => name);
}

beforeAll(async () => {
  connection = await connect();
  description = await readDescription(connection.service);
  types = readClientTypes();

  // Without a token, nothing is changed.
  const { proxy } = connection;
  const client = new Zonewarden({ url: proxy.url });
  for (const [prefix, target] of [
    ['', client],
    ...Object.entries(client).map(([name, group]) => [`${name}.`, group]),
  ]) {
    for (const method of methodsOf(target)) {
      proxy.plan();
      const result = target[method](...Array(target[method].length).fill(NAME));
      await Promise.allSettled([result[Symbol.asyncIterator]?.().next() ?? result]);
      for (const request of proxy.requests) {
        const route = shapeOf(`${request.method} ${request.url.replaceAll(NAME, '{}')}`);
        calls.push({ name: prefix + method, route, request, operation: description.operations.get(route) });
      }
    }
  }
});
afterAll(() => connection.stop());

const shape = (schema) => shapeOfSchema(description.document, schema);
const jsonOf = (message) => message?.content?.['application/json']?.schema;

it('reaches every operation of the description, and no other', () => {
  expect([...new Set(calls.map(({ route }) => route))].sort()).toEqual(
    [...description.operations.keys()].filter((route) => !isForGateways(route)).sort(),
  );
});

it('sends an idempotency key to the operations that take one, and to no other', () => {
  const takesKey = ({ operation }) =>
    operation.parameters?.some(({ name }) => name.toLowerCase() === 'idempotency-key');
  const names = (some) => some.map(({ name }) => name);
  expect(names(calls.filter(({ request }) => request.headers['idempotency-key']))).toEqual(
    names(calls.filter(takesKey)),
  );
});

it('has an option for every query parameter, and ifMatch where If-Match is taken', () => {
  const faults = calls.flatMap(({ name, operation: { parameters = [] } }) => {
    const options = Object.keys(types.parametersOf(name).at(-1)).map((option) => option.replace('?', ''));
    const missing = parameters
      .filter((parameter) => parameter.in === 'query' && !options.includes(parameter.name))
      .map((parameter) => parameter.name);
    const takesIfMatch = parameters.some((parameter) => parameter.name.toLowerCase() === 'if-match');
    return [...missing, ...(takesIfMatch === options.includes('ifMatch') ? [] : ['ifMatch'])].map(
      (option) => `${name}: ${option}`,
    );
  });
  expect(faults).toEqual([]);
});

it('types every reply as it is described', () => {
  expect(types.exported('Preview')).toEqual(shape(description.document.components.schemas.Preview));
  // One route is two calls, since only the console goes without a token.
  const signedIn = { ...types.replyOf('sessions.signInToConsole'), 'token?': types.replyOf('sessions.signIn').token };
  const replyOf = (name) => (name.startsWith('sessions.signIn') ? signedIn : types.replyOf(name));
  for (const { name, operation } of calls) {
    const schema = jsonOf(operation.responses[201] ?? operation.responses[200]);
    const result = schema?.anyOf?.[0] ?? schema;
    if (result?.$ref) expect({ [name]: replyOf(name) }).toEqual({ [name]: shape(result) });
  }
});

it('types every body as it is described', () => {
  const freshness = { 'atLeast?': 'number', 'consistency?': 'bounded|full', 'asOf?': 'any JSON' };
  const assembled = {
    check: (question) => ({ ...question, ...freshness }),
    checkBatch: (checks) => ({ checks, ...freshness }),
    'sessions.signIn': (given) => ({ ...given, 'channel?': `${given['channel?']}|console` }),
    'sessions.signInToConsole': (given) => ({ ...given, 'channel?': types.exported('Channel') }),
    'configurations.save': (content) => ({ content }),
    'members.grant': () => types.exported('GrantTerms'),
  };
  for (const { name, operation } of calls) {
    const schema = jsonOf(operation.requestBody);
    const body = types.parametersOf(name).at(-2);
    if (schema?.$ref) expect({ [name]: assembled[name]?.(body) ?? body }).toEqual({ [name]: shape(schema) });
  }
});
