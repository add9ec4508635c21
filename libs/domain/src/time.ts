export function timeText(time: number): string;
export function timeText(time: number | null): string | null;
export function timeText(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}

export function timeOf(text: string | null): number | null {
  return text === null ? null : Date.parse(text);
}

/** Something that expires is over at that very millisecond. */
export function isLive({ expiresAt }: { readonly expiresAt: number | null }, now: number): boolean {
  return expiresAt === null || now < expiresAt;
}
