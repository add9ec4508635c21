import { as, given, twoCities } from '../../../../test/support/given.js';
import { affectedOrganizations } from '../audience.js';
import { createWebhook, disableGoneWebhook, editWebhook, MAX_WEBHOOKS } from './webhooks.js';

const ABOUT = { webhookId: 'w', origin: 'https://a.test', organizationId: 'New York-id', organization: 'New York' };
const AIM = { ownerId: 'ny-id', owner: 'ny', types: null, url: 'sealed' };
const webhook = (fields = {}) => [{ type: 'WebhookCreated', ...ABOUT, ...AIM, enabled: true, secret: 's', ...fields }];

it('limits the webhooks of an organization', () => {
  const full = Array.from({ length: MAX_WEBHOOKS }, (_, n) => webhook({ webhookId: `w${n}` }));
  given(twoCities, ...full)
    .when(as('ny'), createWebhook, { url: 'https://a.test', organization: 'New York' })
    .thenRefused('too-large');
});

it('keeps the owner through an edit that gives no URL', () => {
  const types = ['zonewarden.role.*'];
  given(twoCities, webhook())
    .when(as('admin'), editWebhook, { id: 'w', types, enabled: false })
    .thenRecorded(
      { type: 'WebhookConfigured', ...ABOUT, ...AIM, types },
      { type: 'WebhookDisabled', ...ABOUT, reason: 'requested' },
    );
});

it('refuses an edit of another version', () => {
  given(twoCities, webhook())
    .when(as('ny', { expectedVersions: [0] }), editWebhook, { id: 'w', enabled: false })
    .thenRefused('version-mismatch');
});

it('ignores a 410 that answers an earlier version', () => {
  const { state, record } = given(twoCities, webhook());
  const sent = state.get('webhooks', 'w');
  expect(disableGoneWebhook(state, sent)).toEqual([{ type: 'WebhookDisabled', ...ABOUT, reason: 'gone' }]);
  record([{ type: 'WebhookConfigured', ...ABOUT, ...AIM, url: 'another' }]);
  expect(disableGoneWebhook(state, sent)).toEqual([]);
});

it("shows a webhook's events to its organization alone", () => {
  const { state } = given(twoCities);
  const events = [...webhook(), ...webhook({ organizationId: null, organization: null })];
  expect(events.map((event) => affectedOrganizations(state, event))).toEqual([['New York-id'], []]);
});
