import type { Failover } from '../failover/failover.ts';
import { type FailoverOptions, splitAddress } from '../failover/options.ts';
import type { FailoverParts } from '../failover/parts.ts';
import { OperatorError } from './operator-error.ts';

const LOOPBACK_NAME = /^(localhost|127(\.\d+){3}|::1)$/;

interface Choices {
  readonly host: string;
  readonly dataDirectory: string;
  readonly failover?: FailoverOptions;
  readonly synchronousReplicas?: number;
  readonly cluster?: unknown;
  readonly replicaOf?: unknown;
}

export function requireFailoverFits({ failover, synchronousReplicas, cluster, replicaOf }: Choices): void {
  if (cluster && (failover || synchronousReplicas)) {
    const flag = failover ? '--etcd' : '--synchronous-replicas';
    throw new OperatorError(`${flag} needs the embedded engine, so it cannot go with --engine`);
  }
  if (failover && replicaOf) throw new OperatorError('--etcd finds the primary, so it cannot go with --replica-of');
}

export async function openFailover(
  { failover: options, dataDirectory, host }: Choices,
  parts: Omit<FailoverParts, 'options' | 'dataDirectory'>,
): Promise<Failover | undefined> {
  if (!options) return undefined;
  // It is no error, since a proxy on this machine may pass the connections on.
  if (LOOPBACK_NAME.test(host) && !LOOPBACK_NAME.test(splitAddress(options.advertise)?.host ?? '')) {
    parts.log.warn(`listening only on ${host}, so the other gateways may not reach ${options.advertise}; give --host`);
  }
  const { Failover } = await import('../failover/failover.ts');
  return new Failover({ ...parts, options, dataDirectory });
}
