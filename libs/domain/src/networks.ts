import ipaddr from 'ipaddr.js';

export const MAX_NETWORK_ENTRIES = 5000;

/**
 * The one spelling of an address or CIDR, or undefined if it is neither. Host bits of a CIDR are cleared.
 * Octal, hexadecimal and shortened IPv4 forms are refused, because programs disagree on what they mean.
 */
export function normalizeNetwork(entry: string): string | undefined {
  const [, address = '', bits] = /^([\da-f.:]{2,45})(?:\/(0|[1-9]\d{0,2}))?$/i.exec(entry.trim()) ?? [];
  const dotted = address.slice(address.lastIndexOf(':') + 1);
  if (dotted.includes('.') && !ipaddr.IPv4.isValidFourPartDecimal(dotted)) return undefined;

  const family = address.includes(':') ? ipaddr.IPv6 : ipaddr.IPv4;
  if (family === ipaddr.IPv4 && !address.includes('.')) return undefined;
  // The library reads `::1.2.3.4` as `::ffff:1.2.3.4`, which is another address.
  const unambiguous = address.replace(/^::(?=\d+\.)/, '::0:');
  if (bits === undefined) return family.isValid(unambiguous) ? family.parse(unambiguous).toString() : undefined;
  const cidr = `${unambiguous}/${bits}`;
  return family.isValidCIDR(cidr) ? `${family.networkAddressFromCIDR(cidr).toString()}/${bits}` : undefined;
}

/** The one spelling of an IP address or a DNS name, or undefined if it is neither. */
export function normalizeHost(entry: string): string | undefined {
  const host = entry.trim();
  const labels = host.replace(/\.$/, '').split('.');
  // A last label that is a number would make a resolver read the name as an IPv4 address.
  const isName =
    host.length <= 253 &&
    labels.every((label) => /^(?!-)[a-zA-Z\d-]{1,63}(?<!-)$/.test(label)) &&
    !/^(\d+|0x[\da-f]*)$/i.test(labels.at(-1) ?? '');
  if (isName) return labels.join('.').toLowerCase();
  return host.includes('/') ? undefined : normalizeNetwork(host);
}

/** The lists in `wanted` that differ from those in `current`. */
export function changedLists<Name extends string>(
  names: readonly Name[],
  current: Readonly<Record<Name, readonly string[]>>,
  wanted: Partial<Record<Name, readonly string[]>> = {},
): Partial<Record<Name, readonly string[]>> {
  const changed: Partial<Record<Name, readonly string[]>> = {};
  for (const name of names) {
    const list = wanted[name];
    if (list && list.join() !== current[name].join()) changed[name] = list;
  }
  return changed;
}
