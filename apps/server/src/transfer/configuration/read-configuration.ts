import type { Type } from '@nestjs/common';
import { type FieldError, nameKey } from '#domain';
import { NewCollector } from '../../collectors/collectors.dto.js';
import { validateObject } from '../../http/validation.js';
import { NewRemoteSystem } from '../../remote-systems/remote-systems.dto.js';
import { NewPermission, NewRole } from '../../roles/roles.dto.js';
import type { Findings } from '../files/findings.js';
import type { Outline } from '../files/yaml-outline.js';
import { type Located, readYaml } from '../files/yaml.js';
import { Pace } from '../pace.js';
import {
  type ConfigurationFile,
  type Entry,
  FileFields,
  FORMAT_VERSION,
  GrantFields,
  MembershipFields,
  OperationFields,
  OrganizationFields,
  UserFields,
  ZoneFields,
} from './format.js';

interface Node extends Located {
  readonly path: string;
}

function valueAt({ value }: Located, key: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
}

function outlineAt(outline: Outline, keys: readonly string[]): Outline {
  return keys.reduce((outer, key) => outer.inner?.get(key) ?? { line: outer.line }, outline);
}

const nameOf = ({ name }: { name: string }): string => name;
const nothingInside = (): Promise<object> => Promise.resolve({});

class EntryReader {
  count = 0;
  private readonly pace = new Pace();

  constructor(private readonly findings: Findings) {}

  /** Undefined if it has errors. */
  fields<Fields extends object>(type: Type<Fields>, { value, outline, path }: Node): Fields | undefined {
    const errors: FieldError[] = [];
    // A role's name alone stands for a grant without an end.
    const given = Object.is(type, GrantFields) && typeof value === 'string' ? { role: value } : value;
    const valid = validateObject(type, given, path, errors, path && `${path}.`);
    for (const { field, detail } of errors) {
      const { line } = outlineAt(outline, field.slice(path.length).match(/[^.[\]]+/g) ?? []);
      this.findings.error({ line, field }, detail.replace(/must be a JSON object\.$/, 'must be a mapping of fields.'));
    }
    return errors.length === 0 ? Object.assign(new type(), valid) : undefined;
  }

  /** The good entries of a list. A key with nothing after it is an empty list. */
  async list<Fields extends object, Inner>(
    parent: Node,
    key: string,
    type: Type<Fields>,
    name: (fields: Fields) => string,
    inside: (node: Node) => Promise<Inner>,
  ): Promise<(Entry<Fields> & Inner)[] | undefined> {
    const given = valueAt(parent, key);
    if (given === undefined) return undefined;
    const values: unknown[] = Array.isArray(given) ? given : [];
    const entries: (Entry<Fields> & Inner)[] = [];
    const lines = new Map<string, number>();
    for (const [index, value] of values.entries()) {
      const path = `${parent.path && `${parent.path}.`}${key}[${index}]`;
      const node = { value, path, outline: outlineAt(parent.outline, [key, String(index)]) };
      const place = { line: node.outline.line, field: path };
      const fields = this.fields(type, node);
      const inner = await inside(node);
      if (this.pace.isDue) await this.pace.rest();
      if (!fields) continue;
      const first = lines.get(nameKey(name(fields)));
      if (first === undefined) {
        lines.set(nameKey(name(fields)), place.line);
        entries.push({ ...place, fields, ...inner });
      } else this.findings.error(place, `"${name(fields)}" is listed on line ${first} already.`);
    }
    this.count += entries.length;
    return entries;
  }
}

/** The good entries of a file. The errors of the others are in `findings`. */
export async function readConfiguration(text: string, findings: Findings): Promise<ConfigurationFile> {
  const root = { ...(await readYaml(text, findings)), path: '' };
  if (valueAt(root, 'formatVersion') !== FORMAT_VERSION) {
    const place = { line: outlineAt(root.outline, ['formatVersion']).line, field: 'formatVersion' };
    throw findings.fatal(
      place,
      `formatVersion must be the number ${FORMAT_VERSION}, the format that this Zonewarden reads.`,
    );
  }
  const read = new EntryReader(findings);
  read.fields(FileFields, root);
  return {
    permissions: await read.list(root, 'permissions', NewPermission, nameOf, nothingInside),
    roles: await read.list(root, 'roles', NewRole, nameOf, nothingInside),
    operations: await read.list(root, 'operations', OperationFields, nameOf, nothingInside),
    remoteSystems: await read.list(root, 'remoteSystems', NewRemoteSystem, nameOf, nothingInside),
    organizations: await read.list(root, 'organizations', OrganizationFields, nameOf, async (organization) => ({
      zones: await read.list(organization, 'zones', ZoneFields, nameOf, async (zone) => ({
        collectors: await read.list(zone, 'collectors', NewCollector, nameOf, nothingInside),
      })),
    })),
    users: await read.list(
      root,
      'users',
      UserFields,
      ({ username }) => username,
      async (user) => ({
        memberships: await read.list(
          user,
          'memberships',
          MembershipFields,
          ({ organization }) => organization,
          async (member) => ({
            grants: await read.list(member, 'roles', GrantFields, ({ role }) => role, nothingInside),
          }),
        ),
      }),
    ),
    entryCount: read.count,
  };
}
