// The tables that every Sluice schema has. They are part of the data format, and on Citus lie on the coordinator.
import { itemAt } from '../../../errors/assert.ts';
import { FIRST_USER_OID } from '../../../metastore/objects.ts';
import type { ClusterAddress } from '../../cluster-address.ts';
import { EngineRefusal } from '../../engine-refusal.ts';
import type { Connection } from '../connections/connection.ts';

const FORMAT_VERSION = 1;
const OLDEST_SERVER_VERSION = 150_000;

const CREATE_TABLES = `
  CREATE TABLE sluice_format (version int4 NOT NULL);
  CREATE TABLE state (position int8 NOT NULL, next_oid int8 NOT NULL, trimmed_up_to int8 NOT NULL, last_local_row int8 NOT NULL,
    shown int8 NOT NULL DEFAULT 0, layout_version int8 NOT NULL DEFAULT 0,
    secret text NOT NULL DEFAULT encode(uuid_send(gen_random_uuid()) || uuid_send(gen_random_uuid()), 'hex'));
  CREATE TABLE gateways (gateway int4 GENERATED ALWAYS AS IDENTITY PRIMARY KEY, last_write int8 NOT NULL DEFAULT 0,
    backend_pid int4, backend_start timestamptz);
  CREATE TABLE presence (gateway int4 PRIMARY KEY REFERENCES gateways ON DELETE CASCADE,
    seen_at timestamptz NOT NULL DEFAULT clock_timestamp(), oldest int8 NOT NULL DEFAULT 0, asked_at timestamptz, claims text);
  CREATE TABLE turn (holder int4, taking int8 NOT NULL);
  CREATE TABLE log (position int8 PRIMARY KEY, after int8, next_oid int8, committed_at int8, entry text);
  CREATE TABLE objects (key int8 PRIMARY KEY, body text);
  CREATE TABLE counters (key int8 PRIMARY KEY, body text);
  CREATE TABLE notes (key text PRIMARY KEY, body text);
  CREATE TABLE stored_tables (key int8 PRIMARY KEY, body text);
  INSERT INTO sluice_format VALUES (${FORMAT_VERSION});
  INSERT INTO turn VALUES (NULL, 0);
  INSERT INTO state VALUES (0, ${FIRST_USER_OID}, 0, 0)`;

export interface ClusterFacts {
  readonly isCitus: boolean;
  readonly hasCLocale: boolean;
  /** The most shards that a table gets. */
  readonly maxShards: number;
  readonly workerCount: number;
  /** About how many relations all transactions together can lock. */
  readonly lockSlots: number;
}

export async function readFacts(connection: Connection, address: ClusterAddress): Promise<ClusterFacts> {
  const rows = await connection.run(
    `SELECT current_setting('server_version_num'), current_setting('server_encoding'), pg_is_in_recovery(),
       datlocprovider = 'c' AND datcollate IN ('C', 'POSIX') AND datctype IN ('C', 'POSIX'),
       EXISTS (SELECT FROM pg_extension WHERE extname = 'citus'),
       current_setting('max_locks_per_transaction')::int8 * current_setting('max_connections')::int8
     FROM pg_database WHERE datname = current_database()`,
  );
  const [version, encoding, isStandby, hasCLocale, isCitus, lockSlots] = itemAt(rows, 0);
  if (Number(version) < OLDEST_SERVER_VERSION)
    throw new EngineRefusal(`the engine at ${address} is older than PostgreSQL 15`);
  if (encoding !== 'UTF8')
    throw new EngineRefusal(`the engine at ${address} has the encoding ${encoding}, and needs UTF8`);
  if (isStandby === 't') throw new EngineRefusal(`the engine at ${address} is a standby; give its primary`);
  const [[maxShards = 0, workerCount = 0] = []] =
    isCitus === 't'
      ? await connection.run(
          `SELECT current_setting('citus.shard_count'), count(*) FROM citus_get_active_worker_nodes()`,
        )
      : [];
  return {
    isCitus: isCitus === 't',
    hasCLocale: hasCLocale === 't',
    maxShards: Number(maxShards),
    workerCount: Number(workerCount),
    lockSlots: Number(lockSlots),
  };
}

/** Under the schema's lock. It never writes into a schema that holds anything else. */
export async function prepareSchema(
  connection: Connection,
  address: ClusterAddress,
  ifAbsent: 'create' | 'refuse',
): Promise<void> {
  const { schema } = address;
  const place = `schema "${schema}" of the engine at ${address}`;
  const rows = await connection.run(
    `SELECT namespace IS NOT NULL, to_regclass('sluice_format') IS NOT NULL,
       EXISTS (SELECT FROM pg_class WHERE relnamespace = namespace), has_schema_privilege(namespace, 'USAGE')
     FROM to_regnamespace('"${schema}"') AS namespace`,
  );
  const [exists, isOurs, hasRelations, isUsable] = itemAt(rows, 0).map((flag) => flag === 't');
  if (exists && !isUsable) throw new EngineRefusal(`${place} belongs to another user`);
  if (isOurs) {
    const [[version] = []] = await connection.run('SELECT version FROM sluice_format');
    if (Number(version) <= FORMAT_VERSION) return;
    throw new EngineRefusal(
      `${place} has the newer format ${version}; this Sluice reads up to ${FORMAT_VERSION}, so upgrade it`,
    );
  }
  if (ifAbsent === 'refuse') throw new EngineRefusal(`${place} holds no Sluice data`);
  if (hasRelations) throw new EngineRefusal(`${place} is not empty and is not Sluice's; choose another with ?schema=`);
  await connection.run(`${exists ? '' : `CREATE SCHEMA "${schema}";`} ${CREATE_TABLES}`);
}
