import { Group, NativeSelect, TextInput } from '@mantine/core';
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

const HOUR_MS = 3_600_000;
const TERMS = [
  { value: 'never', label: 'New grants never end' },
  { value: '1', label: 'New grants end in an hour' },
  { value: '24', label: 'New grants end in a day' },
  { value: '168', label: 'New grants end in a week' },
  { value: '720', label: 'New grants end in 30 days' },
  { value: 'at', label: 'New grants end at…' },
];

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
  const [term, setTerm] = useState('never');
  const [endsAt, setEndsAt] = useState('');
  const isManager = may(rights, 'grantRole');
  const isEditable = isManager && asOf === undefined;

  function expiresAt(): string | undefined {
    if (term === 'never') return undefined;
    if (term !== 'at') return new Date(Date.now() + Number(term) * HOUR_MS).toISOString();
    return endsAt === '' ? undefined : new Date(endsAt).toISOString();
  }

  function chosenExpiry(): string | undefined {
    if (term === 'at' && endsAt === '') throw new Error('Choose when new grants end.');
    return expiresAt();
  }

  const terms = (
    <Group gap="xs">
      <NativeSelect
        aria-label="When new grants end"
        data={TERMS}
        value={term}
        onChange={({ target }) => setTerm(target.value)}
      />
      {term === 'at' && (
        <TextInput
          type="datetime-local"
          aria-label="End of new grants"
          value={endsAt}
          onChange={({ target }) => setEndsAt(target.value)}
        />
      )}
    </Group>
  );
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
              actions={[createUser(organization.name, expiresAt), addMember(organization)]}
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
        tools={isEditable && terms}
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
                expiresAt={chosenExpiry}
              />
            )}
          </Loaded>
        )}
      </Paged>
    </Page>
  );
}
