import { organizationOf, seeded } from './installation.js';

/** Two questions for each user, in a seeded order. About half are about an organization in which the user is Viewer. */
export function questionsOf(size) {
  const below = seeded(9);
  const questions = Array.from({ length: 2 * size.users }, (_, index) => {
    const user = index % size.users;
    const own = Array.from({ length: size.grantsEach }, (_, n) => organizationOf(size, user, n));
    const organization = below(2) === 0 ? own[below(own.length)] : below(size.organizations);
    const question = { user: `u${user}`, permission: 'VIEW_ZONE', zone: `o${organization}/z${below(size.zonesEach)}` };
    return { question, allowed: own.includes(organization), order: below(2 ** 30) };
  });
  return questions.sort((a, b) => a.order - b.order);
}

/** Each as `[user, role, organization]`. */
export function grantsOf(size) {
  return Array.from({ length: size.users * size.grantsEach }, (_, index) => {
    const user = Math.floor(index / size.grantsEach);
    return [`u${user}`, 'Viewer', `o${organizationOf(size, user, index % size.grantsEach)}`];
  });
}

/** Requests for `wrk`, each with the number of "allow"s that its answer must hold. */
export function singleChecks(questions) {
  return questions.map(({ question, allowed }) => ({ path: '/v1/check', body: question, allows: Number(allowed) }));
}

export function batchChecks(questions, length) {
  return Array.from({ length: Math.floor(questions.length / length) }, (_, n) => {
    const some = questions.slice(n * length, (n + 1) * length);
    const expected = some.map(({ allowed }) => allowed);
    return {
      path: '/v1/check/batch',
      body: { checks: some.map(({ question }) => question) },
      expected,
      allows: expected.filter(Boolean).length,
    };
  });
}

/**
 * An endless round in which each user is made Manager of their nth organization, and is unmade a while later. That
 * changes no answer about VIEW_ZONE.
 */
export function grantsAndRevocations(size, n) {
  const below = seeded(n + 20);
  const users = Array.from({ length: size.users }, (_, user) => [below(2 ** 30), user]).sort(([a], [b]) => a - b);
  const pathOf = ([, user]) => `/v1/organizations/o${organizationOf(size, user, n)}/members/u${user}/roles/Manager`;
  return users.flatMap((user, index) => [
    { method: 'PUT', path: pathOf(user), body: {} },
    { method: 'DELETE', path: pathOf(users.at(index - 100)) },
  ]);
}
