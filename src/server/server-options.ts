import type { Logger } from 'pino';
import type { AuditRetention } from '../changes/audit/limits.ts';
import type { ClusterChoice } from '../engine/cluster-address.ts';
import type { FailoverOptions } from '../failover/options.ts';
import type { MetricsReaders } from '../http/services.ts';
import type { ReplicationLimits } from '../replication/limits.ts';
import type { PrimaryAddress } from '../replication/replica/primary-address.ts';
import type { WireLimits } from '../wire/limits.ts';
import type { TlsCredentials } from '../wire/tls-identity.ts';
import type { ScriptPaths } from './scripts/script-file.ts';
import type { JobOptions } from './start-up.ts';

export interface ServerOptions {
  readonly dataDirectory: string;
  /** PostgreSQL or Citus, in place of the embedded engine. */
  readonly cluster?: ClusterChoice;
  /** Every backup stays inside it. By default it is in the data folder. */
  readonly backupDirectory?: string;
  /** The only folder whose files SQL can read. Without it, it can read none. */
  readonly importDirectory?: string;
  /** The only folder from which SQL can load a plugin. */
  readonly pluginDirectory?: string;
  /** The plugins to load at the start, by name or by path. */
  readonly preloadModules?: readonly string[];
  readonly host: string;
  /** For these two, 0 picks a free port. */
  readonly port: number;
  readonly httpPort: number;
  /** Counts only at the first start, which needs either this or `announcePassword`. */
  readonly adminPassword?: string;
  /** Shows the random password of a first start, before it is stored. */
  readonly announcePassword?: (password: string, port: number) => Promise<void>;
  readonly tls?: TlsCredentials;
  /** On both ports. */
  readonly requireTls?: boolean;
  readonly metricsReaders?: MetricsReaders;
  /** Without it there is no slow-query log. */
  readonly slowQueryMs?: number;
  readonly demo?: boolean;
  readonly scripts?: ScriptPaths;
  readonly jobs?: JobOptions;
  readonly limits?: Partial<WireLimits>;
  /** For the whole process. */
  readonly memoryLimitBytes?: number;
  readonly auditRetention?: AuditRetention;
  /** Makes the server a replica. */
  readonly replicaOf?: PrimaryAddress;
  /** Leaves it to an election whether the server is the primary or a replica. */
  readonly failover?: FailoverOptions;
  readonly synchronousReplicas?: number;
  readonly replicationLimits?: Partial<ReplicationLimits>;
  readonly log?: Logger;
}
