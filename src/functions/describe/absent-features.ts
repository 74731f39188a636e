// Tools ask about features that Sluice does not have. Each answer is PostgreSQL's where the feature is not in use.
import { ROOT_OID } from '../../metastore/objects.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { HostFunction, HostFunctions } from '../host-function.ts';

const FROZEN_AGE = 2 ** 31 - 1;

export const DEFAULT_TABLESPACE = 1663;
export const TABLESPACES: ReadonlyMap<Oid, string> = new Map([
  [DEFAULT_TABLESPACE, 'pg_default'],
  [1664, 'pg_global'],
]);

/** Each looks up a trigger, a partition, a file or another thing of which there is none. */
const FINDING_NOTHING = [
  'pg_get_triggerdef(oid)',
  'pg_get_triggerdef(oid,bool)',
  'pg_get_partkeydef(oid)',
  'pg_get_partition_constraintdef(oid)',
  'pg_partition_root(regclass)',
  'pg_get_statisticsobjdef(oid)',
  'pg_get_statisticsobjdef_columns(oid)',
  'pg_get_statisticsobjdef_expressions(oid)',
  'pg_statistics_obj_is_visible(oid)',
  'pg_get_replica_identity_index(regclass)',
  'pg_column_compression(any)',
  'pg_relation_filepath(regclass)',
  'pg_filenode_relation(oid,oid)',
  'pg_collation_actual_version(oid)',
  'pg_database_collation_actual_version(oid)',
  'pg_current_logfile()',
  'pg_current_logfile(text)',
];

const LISTING_NOTHING = [
  'pg_available_extensions()',
  'pg_available_extension_versions()',
  'pg_get_replication_slots()',
  'pg_prepared_xact()',
  'pg_partition_tree(regclass)',
  'pg_partition_ancestors(regclass)',
];

function eachAs(signatures: readonly string[], answer: HostFunction): HostFunctions {
  return Object.fromEntries(signatures.map((signature) => [signature, answer]));
}

export const ABSENT_FEATURE_FUNCTIONS: HostFunctions = {
  ...eachAs(FINDING_NOTHING, () => null),
  ...eachAs(LISTING_NOTHING, () => []),
  'pg_tablespace_location(oid)': ([oid]: [Oid]) => (oid === 0 || TABLESPACES.has(oid) ? '' : null),
  'pg_tablespace_databases(oid)': ([oid]: [Oid], { context }) =>
    oid === DEFAULT_TABLESPACE
      ? context.scope.snapshot.children(ROOT_OID, 'catalog').map((catalog) => catalog.oid)
      : [],
  // No id is ever used again, so each is as old as a frozen one. A tool that asks what is newer then reads everything.
  ...eachAs(['age(xid)', 'mxid_age(xid)'], () => FROZEN_AGE),
  'pg_trigger_depth()': () => 0,
  'pg_jit_available()': () => false,
};
