import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const GLOBAL_UNICAST = '2000::/3';
const NAT64 = '64:ff9b::/96';
const SIX_TO_FOUR = '2002::/16';
/** Azure's host agent: an address of the public range that never leaves the machine. */
const HOST_AGENT = '168.63.129.16';

function isWithin(address: Address, network: string): boolean {
  const base = ipaddr.parse(network.replace(/\/.*/, ''));
  const bits = Number(network.split('/')[1] ?? base.toByteArray().length * 8);
  return address.kind() === base.kind() && address.match(base, bits);
}

function isPublicAddress(address: Address): boolean {
  if (address.kind() === 'ipv4') return address.range() === 'unicast' && !isWithin(address, HOST_AGENT);
  // A gateway passes these on to the IPv4 address inside them.
  const inside = (at: number): Address => ipaddr.fromByteArray(address.toByteArray().slice(at, at + 4));
  if (isWithin(address, NAT64)) return isPublicAddress(inside(12));
  if (isWithin(address, SIX_TO_FOUR)) return isPublicAddress(inside(2));
  return address.range() === 'unicast' && isWithin(address, GLOBAL_UNICAST);
}

/** Here and below, an IPv4-mapped address counts as the IPv4 address that a socket would reach. */
export function isPublic(address: string): boolean {
  return ipaddr.isValid(address) && isPublicAddress(ipaddr.process(address));
}

export function isListed(address: string, networks: readonly string[]): boolean {
  return ipaddr.isValid(address) && networks.some((network) => isWithin(ipaddr.process(address), network));
}
