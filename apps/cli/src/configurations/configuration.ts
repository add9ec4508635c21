import type { Command } from 'commander';
import type { ConfigurationContent, SavedConfiguration } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { readJson } from '../input/files.js';
import { ifVersionOption, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { locateZone } from '../zones/zone-address.js';

export function configurationGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'configuration',
    'Keep your saved configurations, such as map layouts',
    'configuration save Map map.json',
    'configuration attach Map London/Campus',
  );

  defineList(
    group,
    'list [zone]',
    'List yours, or those attached to a zone',
    'configuration list London/Campus',
  ).action(async (zone: string | undefined, flags: ListFlags) => {
    const { configurations } = cli.client;
    const at = zone === undefined ? undefined : await locateZone(cli.client, zone);
    const found = listed(flags, (page) => (at ? configurations.listAttached(...at, page) : configurations.list(page)));
    await cli.output.list('saved configurations', found, {
      NAME: (saved) => saved.name,
      VERSION: (saved) => saved.version,
    });
  });

  define(
    group,
    'view <configuration>',
    "Print one's content, and on stderr its version",
    'configuration view Map > map.json',
  ).action(async (name: string) => {
    const saved = await cli.client.configurations.get(name);
    if (!cli.options.json) cli.output.note(`${saved.name}, version ${saved.version}`);
    cli.output.json(cli.options.json ? saved : saved.content);
  });

  defineChange(
    group,
    'save <name>',
    'Save a JSON document; replacing one needs --if-version',
    'configuration save Map map.json',
    'configuration save Map map.json --if-version 41',
  )
    .argument('<file>', 'the document, or "-" for standard input')
    .addOption(ifVersionOption())
    .action(async (name: string, file: string, { ifVersion }: VersionFlag) => {
      const content = contentOf(await readJson(cli.surroundings, file));
      await cli.change<SavedConfiguration>({
        send: (options) => cli.client.configurations.save(name, content, { ...options, ifMatch: ifVersion }),
        done: ({ version }) => `Saved configuration ${name} as version ${version}.`,
      });
    });

  defineChange(
    group,
    'attach <configuration> <zone>',
    'Use one in a zone',
    'configuration attach Map London/Campus',
  ).action(async (name: string, zone: string) => {
    const at = await locateZone(cli.client, zone);
    await cli.change({
      send: (options) => cli.client.configurations.attach(...at, name, options),
      done: `${name} is attached to ${zone}.`,
    });
  });

  defineChange(
    group,
    'detach <configuration> <zone>',
    'Take one off a zone',
    'configuration detach Map London/Campus',
  ).action(async (name: string, zone: string) => {
    const at = await locateZone(cli.client, zone);
    await cli.change({
      send: (options) => cli.client.configurations.detach(...at, name, options),
      done: `${name} is not attached to ${zone}.`,
    });
  });

  defineChange(group, 'delete <configuration>', 'Delete a saved configuration', 'configuration delete Map')
    .addOption(ifVersionOption())
    .action((name: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete configuration ${name}?`,
        send: (options) => cli.client.configurations.delete(name, { ...options, ifMatch: ifVersion }),
        done: `Deleted configuration ${name}.`,
      }),
    );
}

function contentOf(document: unknown): ConfigurationContent {
  if (typeof document === 'string' || typeof document === 'number' || typeof document === 'boolean') return document;
  if (typeof document === 'object' && document !== null) return document;
  throw new Error('A configuration can be any JSON but null.');
}
