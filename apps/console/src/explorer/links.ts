import type { Answer, ReasonCode } from '#client';

export interface Asked {
  user: string;
  /** A permission, or an operation. */
  action: string;
  organization: string | undefined;
  zone: string | undefined;
}

export interface Link {
  kind: 'User' | 'Role' | 'Organization' | 'Zone';
  name: string;
  /** An answer names one broken link, and does not tell about all the others. */
  state: 'holds' | 'broken' | 'untold';
  remark?: string;
}

/** The link that a denial is about, and what is wrong with it. */
function breakOf(code: ReasonCode, { user, action }: Asked): [Link['kind'], string] | undefined {
  const breaks: Partial<Record<ReasonCode, [Link['kind'], string]>> = {
    'unknown-user': ['User', 'There is no such user, or none that you can see here.'],
    'user-disabled': ['User', `${user} is disabled.`],
    'unknown-operation': ['Role', `There is no operation called ${action}.`],
    'no-access': ['Role', `${action} is open to nobody.`],
    'superuser-only': ['Role', `${action} is for superusers only.`],
    'no-role': ['Role', `No role of ${user} gives ${action}.`],
    'not-a-member': ['Organization', `${user} is not a member.`],
    'unknown-organization': ['Organization', 'There is no such organization, or none that you can see.'],
    'unknown-zone': ['Zone', 'There is no such zone, or none that you can see.'],
  };
  return breaks[code];
}

function roleLink({ allowed, reason }: Answer, { action, organization }: Asked): Pick<Link, 'name' | 'remark'> {
  if (reason.code === 'superuser') return { name: 'Superuser', remark: 'Needs no role.' };
  if (reason.code === 'everyone') return { name: 'None needed', remark: `Every enabled user has ${action}.` };
  if (!allowed) return { name: `One with ${action}` };
  const isElsewhere = organization !== undefined && reason.organization?.toLowerCase() !== organization.toLowerCase();
  return {
    name: reason.role ?? '',
    remark: `Gives ${action}${isElsewhere ? `, held in ${reason.organization ?? ''}` : ''}.`,
  };
}

/** The chain from the user to the place, as far as the answer tells it. */
export function linksOf(answer: Answer, asked: Asked): Link[] {
  const { allowed, reason } = answer;
  const chain: Omit<Link, 'state'>[] = [
    { kind: 'User', name: asked.user },
    { kind: 'Role', ...roleLink(answer, asked) },
    { kind: 'Organization', name: asked.organization ?? reason.organization ?? 'Any' },
    ...(asked.zone === undefined ? [] : [{ kind: 'Zone', name: asked.zone } as const]),
  ];
  const [brokenKind, remark] = breakOf(reason.code, asked) ?? [];
  const isUserSound = ['no-role', 'not-a-member', 'superuser-only', 'no-access'].includes(reason.code);
  // The answer names the organization only where it had to be a member of it.
  const isMember = reason.code === 'no-role' && reason.organization !== undefined;
  return chain.map((link) => {
    if (link.kind === brokenKind) return { ...link, state: 'broken', remark };
    const holds = allowed || (link.kind === 'User' ? isUserSound : isMember);
    return { ...link, state: holds ? 'holds' : 'untold' };
  });
}
