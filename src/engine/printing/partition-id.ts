// A scheme can grow, so a stored plan names a level of it, and what the level says is looked up here.
import { SqlError } from '../../errors/sql-error.ts';
import { partitionIdsOf } from '../../metastore/partitions/key-plans.ts';
import { columnsReadBy } from '../../metastore/references.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Call, Expression } from '../../sql/plan/expression.ts';
import { isPartitionId } from '../../sql/plan/partition-id.ts';

/** Undefined for any other call. */
export function spellOutPartitionId(call: Call, snapshot: Snapshot): Expression | undefined {
  if (!isPartitionId(call)) return undefined;
  const [relation, level, value] = call.arguments;
  const table = relation?.kind === 'constant' ? snapshot.find(Number(relation.value)) : undefined;
  const id =
    table?.kind === 'table' && level?.kind === 'constant' ? partitionIdsOf(table)[Number(level.value)] : undefined;
  const column =
    table?.kind === 'table' ? table.columns.find(({ number }) => number === columnsReadBy(id)[0]) : undefined;
  if (!id || !column || value?.type.oid !== column.type.oid) {
    throw new SqlError(
      'invalid_parameter_value',
      'a partitioned table, one of its levels and a value of that key are needed',
    );
  }
  const operand: Expression = { kind: 'let', bindings: [{ id: column.number, value }], body: id, type: id.type };
  return { kind: 'cast', operand, context: 'explicit', type: call.type };
}
