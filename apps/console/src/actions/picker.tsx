import { Autocomplete, type AutocompleteProps } from '@mantine/core';
import { useUncontrolled } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import type { Listing, ListOptions } from '#client';
import { client } from '../api/client.js';
import { useRead } from '../api/reads.js';
import { useSearch } from '../layout/use-search.js';
import { useIsFaulted } from './form.js';

const SUGGESTIONS = 8;

type Suggested = { name: string } | { username: string };

type Props = Pick<
  AutocompleteProps,
  'description' | 'required' | 'value' | 'defaultValue' | 'onChange' | 'disabled'
> & {
  name: string;
  label: string;
};

/** A field for a name, which suggests the first few that start with what is typed. */
export function Picker({
  list,
  scope,
  ...props
}: Props & { list: (options: ListOptions) => Listing<Suggested>; scope?: string }): ReactNode {
  const [value, onChange] = useUncontrolled({ ...props, finalValue: '' });
  const search = useSearch(value);
  const [isFocused, setFocused] = useState(false);
  const { data } = useRead(
    ['suggestions', props.label, scope, search],
    (options) => list({ ...options, search, limit: SUGGESTIONS }).page(),
    { enabled: isFocused, keep: true },
  );
  return (
    <Autocomplete
      {...props}
      defaultValue={undefined}
      value={value}
      onChange={onChange}
      data={data?.items.map((item) => ('name' in item ? item.name : item.username))}
      error={useIsFaulted(props.name)}
      onFocus={() => setFocused(true)}
      onBlur={() => setFocused(false)}
      openOnFocus={false}
      spellCheck={false}
    />
  );
}

export function UserPicker(props: Props): ReactNode {
  return <Picker list={(options) => client.users.list(options)} {...props} />;
}

export function OrganizationPicker(props: Props): ReactNode {
  return <Picker list={(options) => client.organizations.list(options)} {...props} />;
}

export function PermissionPicker(props: Props): ReactNode {
  return <Picker list={(options) => client.permissions.list(options)} {...props} />;
}

export function ZonePicker({ organization, ...props }: Props & { organization: string }): ReactNode {
  const list = (options: ListOptions): Listing<Suggested> => client.zones.list(organization, options);
  return <Picker list={list} scope={organization} disabled={organization === ''} {...props} />;
}
