import type { Logger } from 'pino';
import type { Database } from '../changes/transaction.ts';
import type { ReplicationAccess } from '../functions/replication/replication-access.ts';
import type { Gateway } from '../session/gateway.ts';
import type { StatementStatistics } from '../session/statement-statistics.ts';
import type { Admission } from '../wire/admission.ts';
import type { WireLimits } from '../wire/limits.ts';
import type { ServerTls } from '../wire/server-tls.ts';

export type Health = 'starting' | 'ok' | 'stopping';

/** Who may read /metrics. */
export const METRICS_READERS = ['anyone', 'users', 'nobody'] as const;
export type MetricsReaders = (typeof METRICS_READERS)[number];

/** What the HTTP port needs of the rest of the server. */
export interface HttpServices {
  health(): Health;
  /** Requests that come early wait for it, as the wire's clients do. */
  readonly gateway: Promise<Gateway>;
  readonly database: Pick<Database, 'snapshot' | 'committer' | 'gateways'>;
  readonly replication: ReplicationAccess;
  readonly statistics: StatementStatistics;
  /** The wire's own, so that both ports count against one limit. */
  readonly admission: Admission;
  readonly limits: WireLimits;
  readonly tls?: ServerTls;
  readonly metricsReaders: MetricsReaders;
  readonly log: Logger;
}
