import type { ReactNode } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { AccessPage } from '../access/access-page.js';
import { AuditPage } from '../audit/audit-page.js';
import { OperationsPage } from '../definitions/operations-page.js';
import { RolesPage } from '../definitions/roles-page.js';
import { ExplorerPage } from '../explorer/explorer-page.js';
import { ImportPage } from '../import/import-page.js';
import { ServiceKeysPage } from '../keys/service-keys-page.js';
import { Empty, Page } from '../layout/page.js';
import { InOrganization } from '../organizations/current-organization.js';
import { OrganizationsPage } from '../organizations/organizations-page.js';
import { ProfilePage } from '../profile/profile-page.js';
import { RemoteSystemsPage } from '../remote-systems/remote-systems-page.js';
import { UserPage } from '../users/user-page.js';
import { UsersPage } from '../users/users-page.js';
import { WebhooksPage } from '../webhooks/webhooks-page.js';
import { CollectorPage } from '../zones/collector-page.js';
import { ZonePage } from '../zones/zone-page.js';
import { ZonesPage } from '../zones/zones-page.js';
import { ADDRESS } from './addresses.js';

/** `organizationId` is the organization in the switcher. */
export function Pages({ organizationId }: { organizationId: string | undefined }): ReactNode {
  return (
    <Switch>
      <Route path="/">
        <Redirect replace to={organizationId ? ADDRESS.access(organizationId) : '/organizations'} />
      </Route>
      <Route path="/organizations" component={OrganizationsPage} />
      <Route path="/organizations/:id/access">{({ id }) => <AccessPage id={id} />}</Route>
      <Route path="/organizations/:id/zones">
        {({ id }) => <InOrganization id={id}>{(place) => <ZonesPage {...place} />}</InOrganization>}
      </Route>
      <Route path="/organizations/:id/zones/:zoneId">
        {({ id, zoneId }) => (
          <InOrganization id={id}>{(place) => <ZonePage {...place} zoneId={zoneId} />}</InOrganization>
        )}
      </Route>
      <Route path="/organizations/:id/zones/:zoneId/collectors/:collectorId">
        {({ id, ...ids }) => (
          <InOrganization id={id}>{(place) => <CollectorPage {...place} {...ids} />}</InOrganization>
        )}
      </Route>
      <Route path="/users">
        <UsersPage organizationId={organizationId} />
      </Route>
      <Route path="/users/:id">{({ id }) => <UserPage id={id} />}</Route>
      <Route path="/import" component={ImportPage} />
      <Route path="/explorer" component={ExplorerPage} />
      <Route path="/audit" component={AuditPage} />
      <Route path="/roles" component={RolesPage} />
      <Route path="/operations" component={OperationsPage} />
      <Route path="/remote-systems" component={RemoteSystemsPage} />
      <Route path="/webhooks">
        <WebhooksPage organizationId={organizationId} />
      </Route>
      <Route path="/service-keys" component={ServiceKeysPage} />
      <Route path="/profile" component={ProfilePage} />
      <Route>
        <Page title="No such page">
          <Empty>The console has nothing at this address. Choose a page from the menu.</Empty>
        </Page>
      </Route>
    </Switch>
  );
}
