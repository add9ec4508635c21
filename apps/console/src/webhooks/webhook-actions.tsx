import type { ReactNode } from 'react';
import type { Webhook } from '#client';
import type { Action } from '../actions/action.js';
import { LinesField, TextField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { OrganizationPicker } from '../actions/picker.js';
import { client } from '../api/client.js';

function TypesField({ types }: { types?: string[] | null }): ReactNode {
  const description = 'One on each line, such as zonewarden.role.granted or zonewarden.user.*. Empty means all.';
  return <LinesField name="types" label="Event types" description={description} defaultValue={types?.join('\n')} />;
}

function typesIn(values: Values): string[] | null {
  return values.optional('types') ? values.list('types') : null;
}

export function createWebhook(organization: string | undefined, isSuperuser: boolean): Action {
  return {
    operation: 'createWebhook',
    label: 'New webhook',
    title: 'New webhook',
    submit: 'Create',
    fields: (
      <>
        <TextField name="url" label="URL" type="url" required data-autofocus />
        <OrganizationPicker
          name="organization"
          label="Organization"
          description={isSuperuser ? 'Leave it empty for the events of the whole installation.' : undefined}
          defaultValue={organization}
          required={!isSuperuser}
        />
        <TypesField />
      </>
    ),
    reveals: 'secret',
    send: (values) =>
      client.webhooks.create({
        url: values.text('url'),
        organization: values.optional('organization'),
        types: typesIn(values),
      }),
    done: 'Created the webhook.',
  };
}

async function test(id: string): ReturnType<Action['send']> {
  const outcome = await client.webhooks.test(id);
  if (!outcome.delivered) throw new Error(`It was not delivered: ${outcome.error ?? 'the receiver refused it'}`);
  return outcome;
}

export function webhookActions({ id, url, types, enabled, status, version: ifMatch }: Webhook): Action[] {
  const toggle = enabled ? 'Disable' : 'Enable';
  return [
    {
      operation: 'testWebhook',
      label: 'Send a test',
      title: 'Send a test event?',
      note: `It goes to ${url}.`,
      send: () => test(id),
      done: 'The receiver took the test event.',
    },
    {
      operation: 'editWebhook',
      label: 'Edit',
      title: 'Edit the webhook',
      submit: 'Save',
      fields: (
        <>
          <TextField name="url" label="New URL" type="url" description={`Leave it empty to keep ${url}.`} />
          <TypesField types={types} />
        </>
      ),
      send: (values) =>
        client.webhooks.update(id, { url: values.optional('url'), types: typesIn(values) }, { ifMatch }),
      done: 'Saved the webhook.',
    },
    {
      operation: 'editWebhook',
      label: toggle,
      title: `${toggle} the webhook?`,
      note: `It keeps its place in the log, so ${url} misses nothing.`,
      send: () => client.webhooks.update(id, { enabled: !enabled }, { ifMatch }),
      done: `${toggle}d the webhook.`,
    },
    {
      operation: 'replayWebhook',
      label: 'Replay',
      title: 'Deliver events again',
      fields: (
        <TextField name="after" label="After revision" type="number" min={-1} defaultValue={status.position} required />
      ),
      send: (values) => client.webhooks.replay(id, { after: Number(values.text('after')) }, { ifMatch }),
      done: 'The replay has been asked for.',
    },
    {
      operation: 'rotateWebhookSecret',
      label: 'Rotate the secret',
      title: 'Rotate the secret?',
      note: 'The old secret goes on signing beside the new one for a day.',
      reveals: 'secret',
      send: () => client.webhooks.rotateSecret(id, {}, { ifMatch }),
      done: 'Rotated the secret.',
    },
    {
      operation: 'deleteWebhook',
      label: 'Delete',
      title: 'Delete the webhook?',
      note: `Nothing more is sent to ${url}.`,
      destructive: true,
      send: () => client.webhooks.delete(id, { ifMatch }),
      done: 'Deleted the webhook.',
    },
  ];
}
