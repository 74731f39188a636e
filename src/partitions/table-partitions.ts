import type { ProcedureCall } from '../changes/procedure.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { GivenName } from '../functions/catalogs/given-names.ts';
import { presentName } from '../functions/partitions/handles.ts';
import { partitionKeysOf } from '../metastore/partitions/key-plans.ts';
import { showsPartitions } from '../system/partition-rows.ts';
import type { Value } from '../types/value.ts';
import { findSubject } from './describe.ts';
import { partitionsOf } from './schemes.ts';

/** One table's rows of sluice.partitions, without scanning every other table. */
export async function tablePartitions([name]: [GivenName], call: ProcedureCall): Promise<Value[]> {
  const { scope } = call.context.functions;
  const table = findSubject(scope, presentName(name, 'table'));
  if (table.kind !== 'table') throw new SqlError('wrong_object_type', `"${name}" is not a table`);
  if (showsPartitions(table, scope)) {
    return (await partitionsOf(table, call)).map(({ path, rowCount }) => [path, BigInt(rowCount)]);
  }
  if (partitionKeysOf(table).length === 0) return [];
  throw new SqlError('insufficient_privilege', `permission denied for the partition columns of table ${table.name}`);
}
