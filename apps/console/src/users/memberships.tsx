import type { ReactNode } from 'react';
import type { Membership, UserDetails } from '#client';
import { expiryOf } from '../access/member-actions.js';
import { Badges } from '../layout/badges.js';
import { Empty, Section, To } from '../layout/page.js';
import { Rows } from '../layout/rows.js';
import { ADDRESS, withQuery } from '../shell/addresses.js';
import { timeText } from '../time/time.js';

function rolesOf({ roles, expiring }: Membership): string[] {
  return roles.map((role) => {
    const expiresAt = expiryOf({ expiring }, role);
    return expiresAt ? `${role}, until ${timeText(expiresAt)}` : role;
  });
}

export function Memberships({ user: { username, memberships } }: { user: UserDetails }): ReactNode {
  return (
    <Section title="Organizations and roles">
      {memberships.length === 0 ? (
        <Empty>Not a member of any organization.</Empty>
      ) : (
        <Rows
          label="The memberships"
          short
          items={memberships.map((membership) => ({ ...membership, id: membership.organizationId }))}
          columns={{
            Organization: ({ id, organization }) => (
              <To href={withQuery(ADDRESS.access(id), { search: username })}>{organization}</To>
            ),
            Roles: (membership) => <Badges names={rolesOf(membership)} />,
          }}
        />
      )}
    </Section>
  );
}
