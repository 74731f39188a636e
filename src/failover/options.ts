import type { PrimaryAddress } from '../replication/replica/primary-address.ts';

export interface EtcdOptions {
  /** The members of one etcd cluster, with no path and no credentials. */
  readonly urls: readonly string[];
  readonly login?: { readonly name: string; readonly password: string };
  /** In PEM. */
  readonly tls?: { readonly ca?: Buffer; readonly cert?: Buffer; readonly key?: Buffer };
}

export interface FailoverOptions {
  readonly etcd: EtcdOptions;
  readonly clusterName: string;
  /** Where the other gateways reach this one, as `host:port`. */
  readonly advertise: string;
  readonly leaseSeconds: number;
  /** How this gateway logs in to whichever is the primary. */
  readonly login: Omit<PrimaryAddress, 'host' | 'port'>;
}

/** Undefined unless it is `host:port`, with an IPv6 address in brackets. */
export function splitAddress(address: string): { readonly host: string; readonly port: number } | undefined {
  const [, name, ipv6, digits] = /^(?:([\w.-]+)|\[([\da-fA-F:.]+)\]):(\d{1,5})$/.exec(address) ?? [];
  const [host, port] = [name ?? ipv6, Number(digits)];
  return host !== undefined && port >= 1 && port <= 65535 ? { host, port } : undefined;
}
