export const BASE = '/console';

/** Addresses hold ids, so that a bookmark outlives a rename. */
export const ADDRESS = {
  access: (organizationId: string): string => `/organizations/${organizationId}/access`,
  zones: (organizationId: string): string => `/organizations/${organizationId}/zones`,
  zone: ({ id, organizationId }: { id: string; organizationId: string }): string =>
    `${ADDRESS.zones(organizationId)}/${id}`,
  user: (userId: string): string => `/users/${userId}`,
};

export function withQuery(address: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length === 0 ? address : `${address}?${new URLSearchParams(given).toString()}`;
}
