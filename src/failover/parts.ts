import type { Logger } from 'pino';
import type { Database } from '../changes/transaction.ts';
import type { Replication } from '../replication/replication.ts';
import type { Gateway } from '../session/gateway.ts';
import type { FailoverOptions } from './options.ts';

/** What failover needs of the server. */
export interface FailoverParts {
  readonly options: FailoverOptions;
  readonly database: Database;
  readonly replication: Replication;
  readonly gateway: Promise<Gateway>;
  readonly dataDirectory: string;
  readonly log: Logger;
  /** Gives an empty server its first user and catalog. */
  bootstrap(): Promise<void>;
  /** Does what a primary's start does for plugins and the demo. */
  prepareAsPrimary(): Promise<void>;
}

/** Puts a change of role in the server's log and in the audit log. */
export function report({ database, log }: FailoverParts, level: 'info' | 'warn', action: string, detail: string): void {
  log[level]({ action }, `failover: ${detail}`);
  database.audit.record({}, { category: 'change', action, objectType: 'replication', detail });
}
