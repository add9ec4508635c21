import type { LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { invalid } from '#domain';
import { isListed, isPublic } from './addresses.js';
import { DeliveryFailure } from './failure.js';
import { resolveName } from './system-resolver.js';

export type Resolver = (host: string) => Promise<LookupAddress[]>;
export type Addresses = readonly [LookupAddress, ...LookupAddress[]];

/** Without the brackets of an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

/** Makes a socket use these addresses, so that no second answer of a resolver can send it elsewhere. */
export function pinnedTo(addresses: Addresses): LookupFunction {
  const [{ address, family }] = addresses;
  return (_host, { all }, answer) =>
    process.nextTick(() => (all ? answer(null, [...addresses]) : answer(null, address, family)));
}

/** Says where deliveries may go. */
export class AddressGuard {
  private constructor(
    private readonly permits: (address: string) => boolean,
    private readonly permitted: string,
    private readonly resolve: Resolver,
  ) {}

  static forWebhooks(allowed: readonly string[], resolve: Resolver = resolveName): AddressGuard {
    const permits = (address: string): boolean => isPublic(address) || isListed(address, allowed);
    return new AddressGuard(permits, 'public or listed in ZONEWARDEN_WEBHOOK_ALLOW', resolve);
  }

  static forCef(allowed: readonly string[], resolve: Resolver = resolveName): AddressGuard {
    return new AddressGuard((address) => isListed(address, allowed), 'listed in ZONEWARDEN_CEF_ALLOW', resolve);
  }

  /** An early answer for a literal address. What a name means can change, so names are judged by `addressesOf` alone. */
  requirePossible(url: URL): void {
    const host = hostOf(url);
    if (isIP(host) && !this.permits(host)) throw invalid('url', `must have an address that is ${this.permitted}`);
  }

  /** The addresses that may be connected to. An unknown name fails like a refused one, to keep inner names private. */
  async addressesOf(url: URL): Promise<Addresses> {
    const host = hostOf(url);
    const family = isIP(host);
    const answers = family ? [{ address: host, family }] : await this.resolve(host).catch(() => []);
    const [first, ...others] = answers.filter(({ address }) => this.permits(address));
    if (!first) throw new DeliveryFailure(`The host has no address that is ${this.permitted}.`);
    return [first, ...others];
  }
}
