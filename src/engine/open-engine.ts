import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { makePrivateFolder } from '../files/private-files.ts';
import { type ClusterChoice, DEFAULT_ENGINE_CONNECTIONS } from './cluster-address.ts';
import { openDuckDbEngine } from './duckdb/duckdb-engine.ts';
import type { Engine } from './engine.ts';
import { EngineRefusal } from './engine-refusal.ts';

const EMBEDDED_FOLDER = 'engine';
/** With a cluster, the data folder holds only what is of no use after a restart. */
const SCRATCH_FOLDER = 'scratch';

export interface EngineOptions {
  readonly dataDirectory: string;
  /** Without it the engine is the embedded one. */
  readonly cluster?: ClusterChoice;
  readonly ifAbsent: 'create' | 'refuse';
  readonly memoryLimitBytes?: number;
  /** Told that the engine can do no more. */
  onFailure(reason: string): void;
  /** Told when a cluster is lost, is back, or finds fault with a query. */
  onNotice?(message: string): void;
}

export async function openEngine({ dataDirectory, cluster, ...options }: EngineOptions): Promise<Engine> {
  const [embedded, scratch] = [join(dataDirectory, EMBEDDED_FOLDER), join(dataDirectory, SCRATCH_FOLDER)];
  if (!cluster) {
    if (existsSync(scratch)) {
      throw new EngineRefusal(
        `data folder ${dataDirectory} belongs to a gateway whose data is in a cluster; give --engine, or choose another with --data`,
      );
    }
    await makePrivateFolder(embedded);
    return openDuckDbEngine({ ...options, directory: embedded });
  }
  if (existsSync(embedded)) {
    throw new EngineRefusal(
      `data folder ${dataDirectory} holds an embedded engine's data; choose another with --data, and restore a backup into the cluster`,
    );
  }
  const { openPostgresEngine } = await import('./postgres/open-postgres.ts');
  const { address, maxConnections = DEFAULT_ENGINE_CONNECTIONS } = cluster;
  return openPostgresEngine({ ...options, address, maxConnections, directory: scratch });
}
