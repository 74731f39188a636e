import { ClusterAddress, ClusterAddressError, type ClusterChoice } from '../engine/cluster-address.ts';
import { OperatorError } from '../server/operator-error.ts';

export interface ClusterFlags {
  readonly engine?: string;
  readonly engineConnections?: number;
}

/** The flag is not parsed with the others, whose errors quote the value, because it can hold a password. */
export function readCluster({ engine, engineConnections }: ClusterFlags): ClusterChoice | undefined {
  if (!engine) return undefined;
  try {
    const address = new ClusterAddress(engine, process.env.SLUICE_ENGINE_PASSWORD);
    return { address, maxConnections: engineConnections };
  } catch (error) {
    throw error instanceof ClusterAddressError ? new OperatorError(`--engine is invalid: ${error.message}`) : error;
  }
}
