import { createOrganization, createUser, editUser, findRole, lookUpUser, Refusal, usernameKey } from '#domain';
import type { Findings } from '../files/findings.js';
import {
  ensureGrant,
  ensureMember,
  hasEnded,
  profileChanges,
  seenOrganization,
  seenUser,
} from '../importing/shared-steps.js';
import type { Script, Step, Trial } from '../importing/step.js';
import { readUserRows, type UserRow } from './rows.js';

interface Options {
  readonly createOrganizations?: boolean;
}

/** `field` follows the work, so that a refusal names the cell that it is about. */
class RowStep implements Step {
  field = 'username';

  constructor(
    private readonly row: UserRow,
    private readonly options: Options,
    private readonly isOver: boolean,
    /** For a new user whose first row names no organization. */
    private readonly home: string | undefined,
  ) {}

  get line(): number {
    return this.row.line;
  }

  take(trial: Trial): void {
    const { username, organization, role, expiresAt, fullName, email } = this.row;
    const existed = (organization ?? this.home) ? lookUpUser(trial.state, username) : seenUser(trial, username);
    const home = organization ?? (existed ? undefined : this.home);
    this.field = 'organization';
    if (home) this.ensureOrganization(trial, home);
    this.field = 'username';
    if (!existed) trial.run('createUser', createUser, { username, grants: home ? [{ organization: home }] : [] });

    this.field = role ? 'role' : 'organization';
    if (organization && role && !this.isOver) {
      ensureGrant(trial, {
        organization,
        user: username,
        role,
        expiresAt: expiresAt ? Date.parse(expiresAt) : undefined,
      });
    } else if (organization) {
      if (role) findRole(trial.state, role);
      ensureMember(trial, { organization, user: username });
    }

    const user = (fullName ?? email) && lookUpUser(trial.state, username);
    if (!user) return;
    const changes = profileChanges(trial, user, { fullName, email });
    const [changed] = Object.keys(changes);
    if (changed === undefined) return;
    this.field = changed;
    trial.run('editUser', editUser, { user: username, ...changes });
  }

  private ensureOrganization(trial: Trial, name: string): void {
    if (seenOrganization(trial, name)) return;
    if (!this.options.createOrganizations) {
      const remedy = 'Check the name, or have it made with --create-organizations (?createOrganizations=true).';
      throw new Refusal('not-found', `There is no organization "${name}". ${remedy}`);
    }
    trial.run('createOrganization', createOrganization, { name });
  }
}

/** A CSV only adds: an empty cell changes nothing. */
export async function readUsersScript(text: string, findings: Findings, options: Options): Promise<Script> {
  const rows = await readUserRows(text, findings);
  const homes = new Map<string, string | undefined>();
  for (const { username, organization } of rows) {
    if (!organization) homes.set(usernameKey(username), undefined);
  }
  for (const { username, organization } of homes.size > 0 ? rows : []) {
    const key = usernameKey(username);
    if (homes.has(key)) homes.set(key, homes.get(key) ?? organization);
  }
  return {
    length: rows.length,
    *steps({ actor: { now } }) {
      for (const row of rows) {
        const isOver = row.expiresAt !== undefined && hasEnded(Date.parse(row.expiresAt), now, row.line, findings);
        yield new RowStep(row, options, isOver, row.organization ? undefined : homes.get(usernameKey(row.username)));
      }
    },
  };
}
