import type { ApiKey, CommandOptions, Done, ListOptions, Scope, Zonewarden } from '#client';

export interface OwnerFlags {
  readonly service?: boolean;
  readonly user?: string;
}

/** One owner's keys: the installation's, or a user's. */
export interface KeyRing {
  list(options: ListOptions): AsyncIterable<ApiKey & { scopes?: Scope[] }>;
  revoke(id: string, options: CommandOptions): Promise<Done>;
}

export async function ownReference(client: Zonewarden): Promise<string> {
  return `id:${(await client.me.get()).id}`;
}

export async function keyRingOf(client: Zonewarden, { service, user }: OwnerFlags): Promise<KeyRing> {
  if (service) return client.serviceKeys;
  const owner = user ?? (await ownReference(client));
  return {
    list: (options) => client.apiKeys.list(owner, options),
    revoke: (id, options) => client.apiKeys.revoke(owner, id, options),
  };
}

/** By its id, or by a name that only one key has. */
export async function findKey(ring: KeyRing, reference: string): Promise<ApiKey> {
  const named: ApiKey[] = [];
  for await (const key of ring.list({ limit: 1000 })) {
    if (reference === key.id || reference === `id:${key.id}`) return key;
    if (key.name.toLowerCase() === reference.normalize().toLowerCase()) named.push(key);
  }
  const [key, other] = named;
  if (!key) throw new Error(`There is no key "${reference}". --service and --user look among other keys.`);
  if (other) throw new Error(`${named.length} keys are named "${reference}". Give the id, from "zonewarden key list".`);
  return key;
}
