import { readDescription, shapeOf } from '../support/api-description.js';
import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';
import { SCOPES } from './audiences.js';
import { ROUTES } from './routes.js';

const ESSENTIAL = [
  'GET /.well-known/authzen-configuration',
  'GET /health/live',
  'GET /health/ready',
  'POST /v1/sessions',
  'PUT /v1/me/password',
  'PUT /v1/operations/{}',
];
const SHAPES = [...new Set(ROUTES.filter(({ undocumented }) => !undocumented).map(({ route }) => shapeOf(route)))];

let service, admin, ann, key, description;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  description = await readDescription(service);
  await foundTwoCities(service);
  ann = await service.addUser(admin, 'ann', ['New York', 'Manager']);
  for (const username of ['loner', 'off']) await admin.ok.post('/v1/users', { username });
  await admin.ok.put('/v1/users/off/superuser');
  await admin.ok.patch('/v1/users/off', { enabled: false });
  key = service.as((await admin.ok.post('/v1/service-keys', { name: 'key', scopes: SCOPES })).token);
});

const set = (name, permission) => admin.put(`/v1/operations/${name}`, { permission });
const nameOf = (shape) => `zonewarden.${description.operations.get(shape).operationId}`;

describe('built-in operations', () => {
  it('are the routes, each once', async () => {
    const builtIn = (await admin.all('/v1/operations')).filter(({ builtIn }) => builtIn);
    expect(namesOf(builtIn)).toEqual(SHAPES.map(nameOf).sort());
  });

  it.each(SHAPES.filter((shape) => !ESSENTIAL.includes(shape)))('%s can be disabled and restored', async (shape) => {
    const name = nameOf(shape);
    const [method, path] = shape.replaceAll('{}', 'x').split(' ');
    // An unknown field is noticed only once the caller has been let in, and keeps the request from changing anything.
    const knock = () =>
      Promise.all([admin, ann, key].map((api) => api.request(method, `${path}?knock=1`).then(outcome)));
    const { permission } = await admin.ok.get(`/v1/operations/${name}`);
    const before = await knock();
    expect(before[0]).toBe('400 invalid-request');

    expect(outcome(await set(name, 'NO_ACCESS'))).toBe('200');
    const disabled = await knock();
    expect(outcome(await set(name, permission))).toBe('200');
    expect({ disabled, restored: await knock() }).toEqual({
      disabled: Array(3).fill('403 operation-disabled'),
      restored: before,
    });
  });

  it.each(ESSENTIAL)('%s cannot be disabled', async (shape) => {
    expect(outcome(await set(nameOf(shape), 'NO_ACCESS'))).toBe('403 forbidden');
  });

  it('take no other permission, and cannot be deleted', async () => {
    const head = await headOf(service);
    const outcomes = new Set();
    for (const { name, permission } of await admin.all('/v1/operations?search=zonewarden.')) {
      const others = ['NONE', 'VIEW_ZONE', 'BYPASS_ACCESS'].filter((other) => other !== permission);
      const replies = await Promise.all([
        ...others.map((other) => set(name, other)),
        admin.delete(`/v1/operations/${name}`),
      ]);
      for (const reply of replies) outcomes.add(outcome(reply));
    }
    expect([[...outcomes], await headOf(service)]).toEqual([['403 forbidden'], head]);
  });

  it('stay disabled over a restart, in checks too, and cannot be loosened on the way back', async () => {
    const name = 'zonewarden.createZone';
    await set(name.toUpperCase(), 'NO_ACCESS');
    await service.restart();
    expect(await ann.ok.get(`/v1/operations/${name}`)).toEqual({
      id: name,
      name,
      permission: 'NO_ACCESS',
      declaredPermission: 'MANAGE_ZONES',
      builtIn: true,
      revision: await headOf(service),
    });
    expect((await key.ok.post('/v1/check', { user: 'admin', operation: name })).reason).toEqual({ code: 'no-access' });
    expect(outcome(await ann.post(`${NEW_YORK}/zones`, { name: 'Annex' }))).toBe('403 operation-disabled');
    expect(outcome(await set(name, undefined))).toBe('403 forbidden');
    await set(name, 'MANAGE_ZONES');
    expect(outcome(await ann.post(`${NEW_YORK}/zones`, { name: 'Annex' }))).toBe('201');
  });
});

describe('a registered operation', () => {
  const USERS = ['admin', 'ann', 'loner', 'off'];
  async function answersFor(operation) {
    const checks = USERS.map((user) => ({ user, operation, zone: 'New York/Campus' }));
    const { results } = await key.ok.post('/v1/check/batch', { checks });
    return {
      allowed: USERS.filter((_, index) => results[index].allowed),
      reasons: results.map(({ reason }) => reason.code),
    };
  }

  it.each([
    [undefined, ['admin', 'ann', 'loner'], ['everyone', 'everyone', 'everyone', 'user-disabled']],
    ['VIEW_ZONE', ['admin', 'ann'], ['superuser', 'role', 'not-a-member', 'user-disabled']],
    ['BYPASS_ACCESS', ['admin'], ['superuser', 'superuser-only', 'superuser-only', 'user-disabled']],
    ['NO_ACCESS', [], ['no-access', 'no-access', 'no-access', 'user-disabled']],
  ])('with the permission %s is open to %j', async (permission, allowed, reasons) => {
    expect(outcome(await set('reports.export', permission))).toBe('200');
    expect(await answersFor('REPORTS.export')).toEqual({ allowed, reasons });
    const reaching = await key.all(`${NEW_YORK}/zones/Campus/users?operation=reports.export`);
    expect(
      namesOf(reaching)
        .filter((name) => USERS.includes(name))
        .sort(),
    ).toEqual(allowed);
  });

  it('is denied to everyone before it is registered, and once it is deleted', async () => {
    const unknown = { allowed: [], reasons: Array(4).fill('unknown-operation') };
    expect(await answersFor('brief')).toEqual(unknown);
    await admin.ok.put('/v1/operations/brief');
    await admin.ok.delete('/v1/operations/brief');
    expect(await answersFor('brief')).toEqual(unknown);
  });

  it('records nothing when it is registered again', async () => {
    const { revision } = await admin.ok.put('/v1/operations/twice', { permission: 'MANAGE_SCOUT' });
    expect(await admin.ok.put('/v1/operations/TWICE', { permission: 'manage_scouts' })).toEqual({ revision });
  });

  it('needs a permission that exists, and a name that is not reserved', async () => {
    expect(complaint(await set('fly', 'FLY'))).toBe('400 invalid-request: permission');
    expect(complaint(await set('Zonewarden.future', 'NONE'))).toBe('400 invalid-request: name');
  });

  it('stands in for the permission of a check, never beside it', async () => {
    const both = { user: 'ann', permission: 'NONE', operation: 'twice' };
    expect(complaint(await key.post('/v1/check', both))).toBe('400 invalid-request: operation');
    expect(complaint(await key.post('/v1/check', { user: 'ann' }))).toBe('400 invalid-request: permission');
  });
});
