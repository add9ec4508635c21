import { createUser, editUser, findVisibleUser, lookUpUser, seesProfile, type UserEdit } from '#domain';
import type { Findings } from '../files/findings.js';
import {
  ensureGrant,
  ensureMember,
  hasEnded,
  profileChanges,
  seenOrganization,
  seenUser,
} from '../importing/shared-steps.js';
import type { Step, Trial } from '../importing/step.js';
import { stepAt } from './entry-step.js';
import type { ListedUser, UserFields } from './format.js';

function ensureUser(trial: Trial, { fields: { username, home }, memberships }: ListedUser): void {
  const first = memberships?.[0]?.fields.organization;
  if (first ? lookUpUser(trial.state, username) : seenUser(trial, username)) return;
  const organization = home === undefined ? first : home;
  trial.run('createUser', createUser, { username, grants: organization ? [{ organization }] : [] });
}

function ensureSettings(trial: Trial, fields: UserFields): void {
  const { username, enabled, home } = fields;
  const user = findVisibleUser(trial.state, trial.actor, username);
  const isHidden = !seesProfile(trial.state, trial.actor, user);
  const homeId = home && (seenOrganization(trial, home)?.id ?? '');
  const changes: Omit<UserEdit, 'user'> = {
    ...profileChanges(trial, user, fields),
    ...(username !== user.username && { username }),
    ...(enabled !== undefined && (isHidden || enabled !== user.enabled) && { enabled }),
    ...(home !== undefined && (isHidden || homeId !== user.homeId) && { home }),
  };
  if (Object.keys(changes).length > 0) trial.run('editUser', editUser, { user: username, ...changes });
}

/** The settings come last: joining an organization may set a home that the file does not want. */
export function* userSteps(entry: ListedUser, now: number, findings: Findings): Generator<Step> {
  const user = entry.fields.username;
  yield stepAt(entry, (trial) => ensureUser(trial, entry));
  for (const {
    fields: { organization },
    grants = [],
    ...place
  } of entry.memberships ?? []) {
    yield stepAt(place, (trial) => ensureMember(trial, { organization, user }));
    for (const grant of grants) {
      const { role, expiresAt = null } = grant.fields;
      if (hasEnded(expiresAt, now, grant.line, findings)) continue;
      yield stepAt(grant, (trial) => ensureGrant(trial, { organization, user, role, expiresAt }));
    }
  }
  yield stepAt(entry, (trial) => ensureSettings(trial, entry.fields));
}
