import type { Zonewarden } from '#client';

/** Splits at the first slash: a zone's name may hold one, and an organization's cannot. */
export function splitZone(address: string): [organization: string, zone: string] {
  const slash = address.indexOf('/');
  if (slash > 0 && slash < address.length - 1) return [address.slice(0, slash), address.slice(slash + 1)];
  throw new Error(`Name the zone as Organization/Zone, not "${address}".`);
}

/** Takes `Organization/Zone` or `id:<id>`. Routes need the organization too, so a bare id is looked up. */
export async function locateZone(client: Zonewarden, address: string): Promise<[organization: string, zone: string]> {
  if (!/^id:[^/]+$/.test(address)) return splitZone(address);
  for await (const { id, organizationId } of client.zones.listAll({ limit: 1000 })) {
    if (address === `id:${id}`) return [`id:${organizationId}`, address];
  }
  throw new Error(`There is no zone "${address}".`);
}
