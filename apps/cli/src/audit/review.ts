import type { Command } from 'commander';
import type { ReviewedGrant, ReviewedMember } from '#client';
import type { Cli } from '../cli.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { granterOf } from './moments.js';

type Row = ReviewedMember & Partial<ReviewedGrant>;

export function addReview(audit: Command, cli: Cli): void {
  defineList(
    audit,
    'review <organization>',
    'List each member, who granted their roles, and their last sign-in',
    'audit review London',
  ).action(async (organization: string, flags: ListFlags) => {
    const members = listed(flags, (page) => cli.client.audit.review(organization, page));
    await cli.output.list<Row>('members', cli.options.json ? members : byGrant(members), {
      USERNAME: (row) => row.username,
      GUEST: (row) => row.guest,
      ENABLED: (row) => row.enabled,
      ROLE: (row) => row.role,
      'GRANTED BY': ({ granted }) => granted && granterOf(granted),
      GRANTED: (row) => row.granted?.time,
      EXPIRES: (row) => row.expiresAt,
      'LAST SIGN-IN': ({ lastSignIn }) => (lastSignIn === null ? 'never' : lastSignIn),
    });
  });
}

async function* byGrant(members: AsyncIterable<ReviewedMember>): AsyncGenerator<Row> {
  for await (const member of members) {
    if (member.grants.length === 0) yield member;
    for (const grant of member.grants) yield { ...member, ...grant };
  }
}
