// What a printer may do with a view that hides rows from its reader.
import type { View } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { comparisonOperatorOf } from '../../sql/plan/comparisons.ts';
import type { Expression } from '../../sql/plan/expression.ts';
import type { ColumnId, Query, Source } from '../../sql/plan/query.ts';
import { operandsOf } from '../../sql/plan/walk.ts';
import { OID } from '../../types/sql-type.ts';

export interface StoredComparison {
  readonly condition: Expression;
  readonly column: ColumnId;
  /** What the column is compared with. They read no row. */
  readonly limits: readonly Expression[];
}

/** A view that shows every row of a table has none to hide, and is read in parallel without a barrier. */
export function showsEveryRow({ query }: View): boolean {
  if (query.kind !== 'select' || query.from?.kind !== 'table' || query.series) return false;
  const { where, grouping, having, expansions, distinctOn, limit, offset } = query;
  return !(where || grouping || having || expansions?.length || distinctOn || limit || offset);
}

/** The conditions of `where` that compare a stored column of the scan with fixed values. */
export function storedComparisons(where: Expression | undefined, scan: Source, snapshot: Snapshot): StoredComparison[] {
  if (where?.kind === 'and') return where.operands.flatMap((operand) => storedComparisons(operand, scan, snapshot));
  const isComparison = where?.kind === 'in' || (where?.kind === 'call' && comparisonOperatorOf(where.routine));
  if (!where || !isComparison) return [];
  const [varying, another] = operandsOf(where).filter((operand) => !isFixed(operand));
  const column = varying && !another ? plainColumn(varying) : undefined;
  if (column === undefined || !isStoredIn(scan, column, snapshot)) return [];
  return [{ condition: where, column, limits: operandsOf(where).filter(isFixed) }];
}

function isFixed(expression: Expression): boolean {
  if (expression.kind === 'constant' || expression.kind === 'parameter') return true;
  return (expression.kind === 'cast' || expression.kind === 'call') && operandsOf(expression).every(isFixed);
}

function plainColumn(expression: Expression): ColumnId | undefined {
  if (expression.kind === 'column') return expression.id;
  const isRelabelled =
    expression.kind === 'cast' && expression.type.oid === OID.text && expression.operand.type.oid === OID.varchar;
  return isRelabelled ? plainColumn(expression.operand) : undefined;
}

/** A computed column will not do, since the engine would compute it for the hidden rows too, and that can fail. */
function isStoredIn(source: Source, id: ColumnId, snapshot: Snapshot): boolean {
  switch (source.kind) {
    case 'table':
      return source.columns.some((column) => column.id === id);
    case 'view': {
      const scanned = source.columns.find((column) => column.id === id);
      const { query } = snapshot.get(source.view, 'view');
      const output = scanned && query.output[scanned.number - 1];
      return output !== undefined && isStoredOutput(query, output.id, snapshot);
    }
    case 'subquery':
      return isStoredOutput(source.query, id, snapshot);
    case 'join':
      return isStoredIn(source.left, id, snapshot) || isStoredIn(source.right, id, snapshot);
    default:
      return false;
  }
}

function isStoredOutput(query: Query, id: ColumnId, snapshot: Snapshot): boolean {
  if (!query.output.some((column) => column.id === id)) return false;
  if (query.kind === 'with') return isStoredOutput(query.body, id, snapshot);
  if (query.kind !== 'select' || !query.from) return false;
  const target = query.targets.find((computed) => computed.id === id)?.expression;
  if (target?.kind !== 'column') return false;
  const input = query.grouping ? query.grouping.keys.find((key) => key.id === target.id)?.expression : target;
  return input?.kind === 'column' && isStoredIn(query.from, input.id, snapshot);
}
