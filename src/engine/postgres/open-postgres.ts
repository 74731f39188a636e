import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { makePrivateFolder } from '../../files/private-files.ts';
import type { ClusterAddress } from '../cluster-address.ts';
import { openDuckDbEngine } from '../duckdb/duckdb-engine.ts';
import type { Engine } from '../engine.ts';
import { EngineRefusal } from '../engine-refusal.ts';
import { Connection } from './connections/connection.ts';
import { ConnectionPool } from './connections/connection-pool.ts';
import { enrol, withSchemaLock } from './connections/membership.ts';
import { reasonOf, Writer } from './connections/writer.ts';
import { readStoredTables } from './layout/stored-table.ts';
import { type EngineParts, PostgresEngine } from './postgres-engine.ts';
import { ClusterSharing } from './sharing/cluster-sharing.ts';
import { Link } from './sharing/link.ts';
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
  await withSchemaLock(connection, address.schema, () => prepareSchema(connection, address, ifAbsent));
  return facts;
}

async function start(
  connection: Connection,
  given: Pick<EngineParts, 'facts' | 'helper' | 'spoolDirectory'>,
  { address, maxConnections, onFailure, onNotice }: PostgresOptions,
): Promise<Engine> {
  const { isCitus } = given.facts;
  const gateway = await enrol(connection, address.schema);
  const writer = new Writer(connection, { address, gateway, isCitus, onFailure, onNotice });
  const pool = new ConnectionPool(maxConnections, (signal) => writer.connect(signal));
  const sweeper = new Sweeper(pool);
  const sharing = new ClusterSharing({
    link: new Link(writer, address.schema, gateway),
    writer,
    pool,
    sweeper,
    isCitus,
  });
  try {
    await sharing.join();
    const stored = await readStoredState(pool);
    const tables = new Map([...(await readStoredTables(pool))].filter(([, { isRetired }]) => !isRetired));
    return new PostgresEngine(stored, tables, { ...given, gateway, writer, pool, sweeper, sharing, onNotice });
  } catch (error) {
    await sweeper.close();
    await pool.close();
    await sharing.leave();
    throw error;
  }
}
