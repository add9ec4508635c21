import { path } from '../support/api.js';
import { complaint, headOf, namesOf } from '../support/replies.js';
import { startService } from '../support/service.js';

const HOME = '/v1/organizations/Home';
const numbered = (prefix, count) => Array.from({ length: count }, (_, n) => `${prefix}${String(n).padStart(3, '0')}`);

let service, admin, manager;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await admin.ok.post('/v1/organizations', { name: 'Home' });
  await admin.ok.post(`${HOME}/zones`, { name: 'Base' });
  manager = await service.addUser(admin, 'boss', ['Home', 'Manager']);
});

const users = {
  create: (username) => admin.ok.post('/v1/users', { username, grants: [{ organization: 'Home', role: 'Viewer' }] }),
  remove: (name) => admin.ok.delete(`/v1/users/${name}`),
  rename: (name, username) => admin.ok.patch(`/v1/users/${name}`, { username }),
};
const namedUnder = (list) => ({
  create: (name) => admin.ok.post(list, { name }),
  remove: (old) => admin.ok.delete(`${list}/${old}`),
  rename: (old, name) => admin.ok.patch(`${list}/${old}`, { name }),
});
const zones = namedUnder(`${HOME}/zones`);
const organizations = namedUnder('/v1/organizations');

describe.each([
  ['/v1/users', 'a superuser', users],
  ['/v1/users', 'a Manager', users],
  ['/v1/organizations', 'a superuser', organizations],
  [`${HOME}/members`, 'a Manager', users],
  [`${HOME}/zones`, 'a Manager', zones],
  ['/v1/zones', 'a superuser', zones],
  ['/v1/zones', 'a Manager', zones],
  ['/v1/users/boss/zones?permission=VIEW_ZONE', 'a Manager', zones],
  [`${HOME}/zones/Base/users?permission=VIEW_ZONE`, 'a Manager', users],
])('%s, read by %s', (list, reader, rows) => {
  const api = () => (reader === 'a Manager' ? manager : admin);
  const withQuery = (query) => `${list}${list.includes('?') ? '&' : '?'}${query}`;
  const idsOf = (items) => items.map(({ id }) => id);
  let original;

  /** Walks the list in small pages, and runs `between` with the ids seen so far after each page but the last. */
  async function walk(between) {
    const seen = [];
    for (let cursor = '', step = 0; ; step++) {
      const { items, next } = await api().ok.get(withQuery(`limit=3${cursor}`));
      seen.push(...idsOf(items));
      if (next === null) return seen;
      cursor = `&cursor=${next}`;
      await between(seen, step);
    }
  }

  beforeEach(async () => {
    original = idsOf(await api().all(list));
    await Promise.all(numbered('row', 12).map(rows.create));
  });
  afterEach(async () => {
    const added = idsOf(await api().all(list)).filter((id) => !original.includes(id));
    await Promise.all(added.map((id) => rows.remove(`id:${id}`)));
  });

  it('loses and repeats nothing while rows come and go', async () => {
    const lasting = new Set(idsOf(await api().all(list)));
    const seen = await walk(async (seen, step) => {
      if (step > 3) return;
      const removable = [...lasting].filter((id) => !original.includes(id));
      const behind = removable.find((id) => id === seen.at(-1));
      const ahead = removable.find((id) => !seen.includes(id));
      for (const id of [behind, ahead].filter(Boolean)) {
        lasting.delete(id);
        await rows.remove(`id:${id}`);
      }
      await Promise.all([`aaa${step}`, `zzz${step}`].map(rows.create));
    });
    expect(seen).toEqual([...new Set(seen)]);
    expect(seen.filter((id) => lasting.has(id)).sort()).toEqual([...lasting].sort());
  });

  it('loses and repeats nothing while rows are renamed', async () => {
    const all = idsOf(await api().all(list));
    const ours = all.filter((id) => !original.includes(id));
    const seen = await walk(async (seen, step) => {
      if (step > 3) return;
      const behind = ours.findLast((id) => seen.includes(id));
      const ahead = ours.findLast((id) => !seen.includes(id));
      if (behind) await rows.rename(`id:${behind}`, `zzz${step}`);
      if (ahead) await rows.rename(`id:${ahead}`, `aaa${step}`);
    });
    expect(seen.sort()).toEqual(all.sort());
  });

  it('is searched by prefix, in any letter case and across pages', async () => {
    const search = async (prefix) => namesOf(await api().all(withQuery(path`limit=4&search=${prefix}`))).sort();
    expect(await search('ROW00')).toEqual(numbered('row', 10));
    expect(await search('row011')).toEqual(['row011']);
    for (const prefix of ['ow0', '%', 'r_w', 'r.w', '.*', '(']) expect(await search(prefix)).toEqual([]);
  });
});

describe('a page', () => {
  const list = '/v1/organizations/Large/zones';
  beforeAll(async () => {
    await admin.ok.post('/v1/organizations', { name: 'Large' });
    await Promise.all(numbered('z', 101).map(namedUnder(list).create));
  });

  it('holds 100 items unless a limit is given', async () => {
    const first = await admin.ok.get(list);
    const second = await admin.ok.get(`${list}?cursor=${first.next}`);
    expect([first.items.length, second.items.length, second.next]).toEqual([100, 1, null]);
    expect(namesOf([...first.items, ...second.items]).sort()).toEqual(numbered('z', 101));
  });

  it.each([101, 1000])('is the last when limit=%i takes in all that is left', async (limit) => {
    const { items, next } = await admin.ok.get(`${list}?limit=${limit}`);
    expect([items.length, next]).toEqual([101, null]);
  });

  it('states its revision, even when it is empty', async () => {
    expect(await admin.ok.get(`${list}?search=none`)).toEqual({
      items: [],
      next: null,
      revision: await headOf(service),
    });
  });

  it.each(['!', 'AAAA', 'e30', '%00'])('refuses the made-up cursor %s', async (cursor) => {
    expect(complaint(await admin.get(`${list}?cursor=${cursor}`))).toBe('400 invalid-request: cursor');
  });
});
