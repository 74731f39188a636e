import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { makePrivateFolder } from '../../files/private-files.ts';
import type { ClusterAddress } from '../cluster-address.ts';
import { openDuckDbEngine } from '../duckdb/duckdb-engine.ts';
import type { Engine } from '../engine.ts';
import { EngineRefusal } from '../engine-refusal.ts';
import { Connection } from './connections/connection.ts';
import { ConnectionPool } from './connections/connection-pool.ts';
import { enrol, lockSchema } from './connections/membership.ts';
import { finishPreparedCommits } from './connections/prepared-commits.ts';
import { reasonOf, Writer } from './connections/writer.ts';
import { readStoredTables } from './layout/stored-table.ts';
import { type EngineParts, PostgresEngine } from './postgres-engine.ts';
import { clearLeftovers } from './store/leftovers.ts';
import { readStoredState } from './store/log.ts';
import { type ClusterFacts, prepareSchema, readFacts } from './store/schema.ts';
import { Sweeper } from './store/sweeper.ts';

const SPOOL_FOLDER = 'spool';

export interface PostgresOptions {
  readonly address: ClusterAddress;
  readonly maxConnections: number;
  /** For the helper and for spooled results. */
  readonly directory: string;
  readonly ifAbsent: 'create' | 'refuse';
  readonly memoryLimitBytes?: number;
  onFailure(reason: string): void;
  onNotice?(message: string): void;
}

export async function openPostgresEngine(options: PostgresOptions): Promise<Engine> {
  const { address, directory } = options;
  const refuse = (error: unknown): never => {
    throw error instanceof EngineRefusal
      ? error
      : new EngineRefusal(`cannot use the engine at ${address}: ${reasonOf(error)}`);
  };
  const connection = await Connection.open(address).catch(refuse);
  let helper: Engine | undefined;
  try {
    const facts = await takeSchema(connection, options).catch(refuse);
    await makePrivateFolder(directory);
    helper = await openDuckDbEngine(options);
    // The helper's lock is what shows that no other process uses the folder.
    const spoolDirectory = join(directory, SPOOL_FOLDER);
    await rm(spoolDirectory, { recursive: true, force: true });
    await makePrivateFolder(spoolDirectory);
    return await start(connection, { facts, helper, spoolDirectory }, options).catch(refuse);
  } catch (error) {
    await connection.close();
    await helper?.close();
    throw error;
  }
}

async function takeSchema(connection: Connection, { address, ifAbsent }: PostgresOptions): Promise<ClusterFacts> {
  const facts = await readFacts(connection, address);
  if (!(await lockSchema(connection, address.schema))) {
    throw new EngineRefusal(
      `schema "${address.schema}" of the engine at ${address} is in use by another Sluice; stop that one first`,
    );
  }
  await prepareSchema(connection, address, ifAbsent);
  if (facts.isCitus) await finishPreparedCommits(connection);
  return facts;
}

async function start(
  connection: Connection,
  given: Pick<EngineParts, 'facts' | 'helper' | 'spoolDirectory'>,
  { address, maxConnections, onFailure, onNotice }: PostgresOptions,
): Promise<Engine> {
  const gateway = await enrol(connection);
  const stored = await readStoredState(connection);
  const tables = await readStoredTables(connection);
  const leftovers = await clearLeftovers(connection, tables);
  const writer = new Writer(connection, { address, gateway, isCitus: given.facts.isCitus, onFailure, onNotice });
  const pool = new ConnectionPool(maxConnections, (signal) => writer.connect(signal));
  const sweeper = new Sweeper(pool);
  for (const [table, companions] of leftovers) sweeper.drop(table, companions);
  return new PostgresEngine(stored, tables, { ...given, gateway, writer, pool, sweeper });
}
