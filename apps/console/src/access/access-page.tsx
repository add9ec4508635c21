import { Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { ActionButtons } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { codeOf } from '../api/failure.js';
import { Loaded } from '../api/loaded.js';
import { useRoles } from '../definitions/use-roles.js';
import { Page } from '../layout/page.js';
import { Paged } from '../layout/paged.js';
import { InOrganization, type Place, useOrganization } from '../organizations/current-organization.js';
import { may, useViewer } from '../session/viewer.js';
import { PastNotice, TimeControl, useMoment } from '../time/time-control.js';
import { createUser } from '../users/create-user.js';
import { Matrix } from './matrix.js';
import { addMember } from './member-actions.js';
import { endOf, NO_END, requireEndOf, TermControl } from './term.js';

export function AccessPage({ id }: { id: string }): ReactNode {
  const [asOf] = useMoment();
  const { rights } = useViewer();
  const { isFetching, error } = useOrganization(id);
  // While it is asked for again, a read forgets its error.
  const [isGone, setGone] = useState(false);
  if (!isFetching && isGone !== (codeOf(error) === 'not-found')) setGone(!isGone);
  if (isGone && asOf !== undefined && rights.superuser) {
    return (
      <Access organization={{ id, name: 'a deleted organization', isDefault: false, version: 0 }} rights={rights} />
    );
  }
  return <InOrganization id={id}>{(place) => <Access {...place} />}</InOrganization>;
}

function Access({ organization, rights }: Place): ReactNode {
  const [asOf] = useMoment();
  const rolesRead = useRoles();
  const [term, setTerm] = useState(NO_END);
  const isManager = may(rights, 'grantRole');
  const isEditable = isManager && asOf === undefined;

  return (
    <Page
      title={`Access to ${organization.name}`}
      about={
        isEditable ? 'Tick a role to grant it. Before you revoke one, you see what is lost.' : 'Who holds which role.'
      }
      actions={
        <Group gap="xs">
          {asOf === undefined && (
            <ActionButtons
              rights={rights}
              actions={[createUser(organization.name, () => endOf(term)), addMember(organization)]}
            />
          )}
          {isManager && <TimeControl organization={byId(organization.id)} />}
        </Group>
      }
    >
      <PastNotice />
      <Paged
        key={asOf}
        things="members"
        searchable
        scope={[organization.id, asOf]}
        list={(options) => client.members.list(byId(organization.id), { ...options, asOf })}
        tools={isEditable && <TermControl term={term} onChange={setTerm} />}
        empty={asOf === undefined ? 'No members yet.' : 'It had no members then.'}
      >
        {(members) => (
          <Loaded read={rolesRead}>
            {(roles) => (
              <Matrix
                organization={organization}
                rights={asOf === undefined ? rights : undefined}
                members={members}
                roles={roles}
                expiresAt={() => requireEndOf(term)}
              />
            )}
          </Loaded>
        )}
      </Paged>
    </Page>
  );
}
