import { readDescription, shapeOf } from '../support/api-description.js';
import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities } from '../support/two-cities.js';
import { CALLERS, CUSTOM_PERMISSION, CUSTOM_ROLES, ROLES, SCOPES } from './audiences.js';
import { DEFAULT_TARGET, ROUTES } from './routes.js';

const callers = new Map();
let service, admin, resident, description;
let requests = 0;

afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ env: { ZONEWARDEN_CEF_ALLOW: '127.0.0.2' } });
  admin = service.admin;
  description = await readDescription(service);
  await foundTwoCities(service);
  await admin.ok.post('/v1/permissions', { name: CUSTOM_PERMISSION });
  for (const [name, permissions] of Object.entries(CUSTOM_ROLES))
    await admin.ok.post('/v1/roles', { name, permissions });
  resident = await service.addUser(admin, 'resident', ['New York', 'Viewer']);

  async function addUser(label, ...grants) {
    const username = label.replaceAll(' ', '-');
    callers.set(label, { username, api: await service.addUser(admin, username, ...grants) });
  }
  await addUser('superuser');
  await admin.ok.put('/v1/users/superuser/superuser');
  await addUser('no organization');
  await addUser('no role inside', ['New York']);
  for (const role of ROLES) {
    await addUser(`${role} inside`, ['New York', role]);
    await addUser(`${role} outside`, ['London', role]);
  }

  // Callers who are no user ask about the resident where a user would ask about themselves.
  callers.set('anonymous', { username: 'resident', api: service.anonymous });
  for (const scope of SCOPES) {
    const { token } = await admin.ok.post('/v1/service-keys', { name: scope, scopes: [scope] });
    callers.set(`${scope} key`, { username: 'resident', api: service.as(token) });
  }
});

function expected({ allowed, hidden = [], status = 200 }, label) {
  if (allowed.includes(label)) return String(status);
  if (hidden.includes(label)) return '404 not-found';
  return label === 'anonymous' ? '401 unauthenticated' : '403 forbidden';
}

/**
 * Sends the row's request as each caller, and notes beside each outcome where it departs from the API description.
 * A target is arranged anew only once a caller has used it up, or for each caller if it is their own.
 * The head that was read after one refusal serves as the head before the next request.
 */
async function observe(row) {
  const [method, template] = row.route.split(' ');
  const outcomes = {};
  let target, head;
  for (const [label, caller] of callers) {
    const context = { service, admin, resident, ...caller, name: `n${++requests}` };
    if (row.own) target = undefined;
    if (row.arrange && !target) {
      target = await row.arrange(context);
      head = undefined;
    }
    const values = { ...DEFAULT_TARGET, ...(row.own && { user: caller.username }), ...target };
    const path = template.replace(/{(\w+)}/g, (_, name) => encodeURIComponent(values[name]));

    head ??= await headOf(service);
    const body = row.body?.(context);
    const reply = await caller.api.request(method, path, body);
    const faults = row.undocumented ? [] : description.faultsIn(row.route, body, reply);
    outcomes[label] = [outcome(reply), ...faults].join(', ');
    if (reply.status < 300) {
      target = head = undefined;
      caller.api = (await row.restore?.(context)) ?? caller.api;
    } else if ((await headOf(service)) !== head) {
      outcomes[label] += ', yet something was recorded';
      head = undefined;
    }
  }
  return outcomes;
}

it.each(ROUTES.map((row) => [row.own ? `${row.route}, about themselves` : row.route, row]))('%s', async (_, row) => {
  expect(await observe(row)).toEqual(Object.fromEntries(CALLERS.map((label) => [label, expected(row, label)])));
});

it('has a row for every operation in the API description, and for no other', () => {
  const rows = ROUTES.filter(({ undocumented }) => !undocumented).map(({ route }) => shapeOf(route));
  expect([...new Set(rows)].sort()).toEqual([...description.operations.keys()].sort());
});
