import type { ReactNode } from 'react';
import type { Configuration, ConfigurationContent } from '#client';
import type { Action } from '../actions/action.js';
import { LinesField, NameField } from '../actions/fields.js';
import type { Values } from '../actions/form.js';
import { ActionButtons, ActionMenu } from '../actions/offers.js';
import { byId, client } from '../api/client.js';
import { Loaded } from '../api/loaded.js';
import { useRead } from '../api/reads.js';
import { Section } from '../layout/page.js';
import { PagedRows } from '../layout/paged.js';
import { useViewer } from '../session/viewer.js';

function ContentField({ content }: { content: ConfigurationContent }): ReactNode {
  return (
    <LinesField
      name="content"
      label="Content, as JSON"
      rows={12}
      defaultValue={JSON.stringify(content, null, 2)}
      required
    />
  );
}

function StoredContent({ id }: { id: string }): ReactNode {
  const read = useRead(['configuration', id], (options) => client.configurations.get(byId(id), options), {
    once: true,
  });
  return <Loaded read={read}>{({ content }) => <ContentField content={content} />}</Loaded>;
}

function contentIn(values: Values): ConfigurationContent {
  try {
    return JSON.parse(values.text('content')) as ConfigurationContent;
  } catch (error) {
    throw new Error(`The content is not JSON. ${String(error)}`, { cause: error });
  }
}

const create: Action = {
  operation: 'saveConfiguration',
  label: 'New configuration',
  title: 'New saved configuration',
  submit: 'Save',
  fields: (
    <>
      <NameField />
      <ContentField content={{}} />
    </>
  ),
  send: (values) => client.configurations.save(values.text('name'), contentIn(values)),
  done: 'Saved the configuration.',
};

function changes({ id, name, version }: Configuration): Action[] {
  return [
    {
      operation: 'saveConfiguration',
      label: 'Edit',
      title: `Edit ${name}`,
      submit: 'Save',
      fields: <StoredContent id={id} />,
      send: (values) => client.configurations.save(byId(id), contentIn(values), { ifMatch: version }),
      done: 'Saved the configuration.',
    },
    {
      operation: 'deleteConfiguration',
      label: 'Delete',
      title: `Delete ${name}?`,
      note: 'It is taken off every zone that uses it.',
      destructive: true,
      send: () => client.configurations.delete(byId(id), { ifMatch: version }),
      done: `Deleted ${name}.`,
    },
  ];
}

export function SavedConfigurations(): ReactNode {
  const { rights } = useViewer();
  return (
    <Section
      title="Saved configurations"
      about="Your own documents, such as map layouts, to use in any zone that you can view."
      actions={<ActionButtons quiet rights={rights} actions={[create]} />}
    >
      <PagedRows
        things="saved configurations"
        list={(options) => client.configurations.list(options)}
        columns={{
          Name: ({ name }) => name,
          Actions: (item) => <ActionMenu subject={item.name} rights={rights} actions={changes(item)} />,
        }}
      />
    </Section>
  );
}
