import { NavLink, Text } from '@mantine/core';
import {
  Braces,
  Building2,
  Grid3x3,
  KeyRound,
  type LucideIcon,
  Network,
  RadioTower,
  Route,
  ScrollText,
  Shield,
  Upload,
  Users,
  Webhook,
} from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { byId } from '../api/client.js';
import { OrganizationSwitcher } from '../organizations/organization-switcher.js';
import { may, useRights, useViewer } from '../session/viewer.js';
import { ADDRESS } from './addresses.js';

/** A page is listed for those who may call its operation. */
type Entry = [label: string, address: string, icon: LucideIcon, operation: string];

const GROUPS: Record<string, Entry[]> = {
  Directory: [
    ['Users', '/users', Users, 'listUsers'],
    ['Organizations', '/organizations', Building2, 'listOrganizations'],
    ['Import', '/import', Upload, 'importUsers'],
  ],
  Audit: [
    ['Check explorer', '/explorer', Route, 'check'],
    ['Timeline', '/audit', ScrollText, 'listAudit'],
  ],
  Settings: [
    ['Roles', '/roles', Shield, 'listRoles'],
    ['Operations', '/operations', Braces, 'listOperations'],
    ['Remote systems', '/remote-systems', RadioTower, 'listRemoteSystems'],
    ['Webhooks', '/webhooks', Webhook, 'listWebhooks'],
    ['Service keys', '/service-keys', KeyRound, 'listServiceKeys'],
  ],
};

interface Props {
  organizationId: string | undefined;
  onChoose: () => void;
}

export function Navigation({ organizationId, onChoose }: Props): ReactNode {
  const { rights } = useViewer();
  return (
    <>
      <OrganizationSwitcher organizationId={organizationId} onChoose={onChoose} />
      {organizationId && <OrganizationLinks organizationId={organizationId} onChoose={onChoose} />}
      {Object.entries(GROUPS).map(([group, entries]) => (
        <Fragment key={group}>
          <Text size="xs" fw={600} c="dimmed" px="sm" mt="md" mb={2}>
            {group}
          </Text>
          <Links entries={entries.filter((entry) => may(rights, entry[3]))} onChoose={onChoose} />
        </Fragment>
      ))}
    </>
  );
}

function OrganizationLinks({ organizationId, onChoose }: Props & { organizationId: string }): ReactNode {
  const rights = useRights({ organization: byId(organizationId) });
  const entries: Entry[] = [
    ['Access', ADDRESS.access(organizationId), Grid3x3, 'listMembers'],
    ['Zones', ADDRESS.zones(organizationId), Network, 'listZones'],
  ];
  const open = entries.filter((entry) => rights.isPending || (rights.isSuccess && may(rights.data, entry[3])));
  return <Links entries={open} onChoose={onChoose} />;
}

function Links({ entries, onChoose }: { entries: Entry[]; onChoose: () => void }): ReactNode {
  const [path] = useLocation();
  return entries.map(([label, address, Icon]) => {
    const isHere = path === address || (address !== '/organizations' && path.startsWith(`${address}/`));
    return (
      <NavLink
        key={label}
        component={Link}
        href={address}
        label={label}
        leftSection={<Icon size={17} />}
        aria-current={isHere ? 'page' : undefined}
        onClick={onChoose}
      />
    );
  });
}
