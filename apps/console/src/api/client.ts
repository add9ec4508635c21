import { Zonewarden } from '#client';

/** The browser adds the cookie. */
export const client = new Zonewarden({ url: location.origin, retries: 1 });

export function byId(id: string): string {
  return `id:${id}`;
}
