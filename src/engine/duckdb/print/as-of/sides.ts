// The two sides of an as-of join, reduced to keys and an integer time that rises towards the left row.
import { itemAt, required } from '../../../../errors/assert.ts';
import { splitTimeCondition } from '../../../../sql/bind/series/time-condition.ts';
import { reversed } from '../../../../sql/lower/lowering.ts';
import { orderQuery } from '../../../../sql/lower/query-order.ts';
import { orderSource } from '../../../../sql/lower/source-order.ts';
import { and } from '../../../../sql/plan/build.ts';
import type { Join, Select, SubqueryScan, TableScan } from '../../../../sql/plan/query.ts';
import { walkQuery } from '../../../../sql/plan/walk.ts';
import { OID, type SqlType } from '../../../../types/sql-type.ts';
import { storageTypeOf } from '../../storage-type.ts';
import { comparisonKeys } from '../comparison.ts';
import type { PrintedSource } from '../function-scan.ts';
import { isOwnKey, sortKeyOf } from '../keys.ts';
import { loweringIn } from '../lowering.ts';
import { isFilteredTable, printWatched, runsOnce } from '../repeatable.ts';
import { type ColumnEntries, entriesOf, type Scope } from '../scope.ts';
import { printFilter } from '../subquery.ts';
import { printTableScan } from '../table-scan.ts';

export const LAST_TICK = '9223372036854775807';

export interface Side {
  /** A FROM clause, which can be repeated. */
  readonly rows: string;
  readonly columns: ColumnEntries;
  readonly keys: readonly string[];
  /** NULL on a row that can have no match. */
  readonly tick: string;
}

export interface Sides {
  readonly left: Side;
  readonly right: Side;
  /** Of right rows with the same time, the last by these is the match. */
  readonly tieBreak: readonly string[];
  /** A right row does not match at its own time. */
  readonly isStrict: boolean;
}

/** Undefined where the join is better sorted, or has to be. */
export function printSidesToProbe(join: Join, outer: Scope, reader: Select | undefined): Sides | undefined {
  if (!runsOnce(outer)) return undefined;
  const { result: sides, isRepeatable } = printWatched(outer, () => printSides(join, outer, reader));
  if (!sides || !isRepeatable) return undefined;
  const rows = { left: sides.left.rows, right: sides.right.rows };
  return outer.printer.asOfStrategy.shouldProbe(required(join.condition, 'as-of condition'), rows) ? sides : undefined;
}

function printFilteredTable(source: TableScan | SubqueryScan, scope: Scope): PrintedSource {
  if (source.kind === 'table') return printTableScan(source, scope.printer);
  const { sql, columns } = scope.printQuery(source.query);
  return { sql: `(${sql})`, columns: entriesOf(source.query.output, columns) };
}

function printSides(join: Join, outer: Scope, reader: Select | undefined): Sides | undefined {
  const { printer } = outer;
  const { equalities, inequalities, ofLeft, ofRight } = splitTimeCondition(join);
  const time = itemAt(inequalities, 0);
  const ticksOf = tickPrinterFor(time.left.type, time.right.type);
  if (!ticksOf || !equalities.every(({ left, right }) => areAlike(left.type, right.type))) return undefined;
  const ordered = orderSource(join.right, { ...loweringIn(outer), orderQuery });
  if (!isFilteredTable(join.left) || !isFilteredTable(ordered.source)) return undefined;

  const [left, right] = [printFilteredTable(join.left, outer), printFilteredTable(ordered.source, outer)];
  const scope = outer.with([...left.columns, ...right.columns]);
  const keys = equalities.map((pair) => comparisonKeys(printer, '=', scope.printAll([pair.left, pair.right])));
  const isBackward = time.operator.startsWith('<');
  // The complement reverses the order and, unlike a negation, cannot overflow.
  const tickOf = (sql: string): string => `(${isBackward ? '~' : ''}(${ticksOf(sql)}))`;
  const isLeftMatchable = printFilter(and(...ofLeft), scope);
  return {
    left: {
      rows: `FROM ${left.sql}`,
      columns: readBy(reader, left.columns),
      keys: keys.map((pair) => itemAt(pair, 0)),
      tick: `CASE WHEN ${isLeftMatchable} THEN ${tickOf(scope.print(time.left).sql)} END`,
    },
    right: {
      rows: `FROM ${right.sql} WHERE ${printFilter(and(...ofRight), scope)}`,
      columns: readBy(reader, right.columns),
      keys: keys.map((pair) => itemAt(pair, 1)),
      tick: tickOf(scope.print(time.right).sql),
    },
    tieBreak: (isBackward ? ordered.order.map(reversed) : ordered.order).map((key) =>
      sortKeyOf(printer, scope.print(key.expression), key),
    ),
    isStrict: !time.operator.endsWith('='),
  };
}

/** The engine drops no unused column from a query that has a materialized CTE. */
function readBy(reader: Select | undefined, columns: ColumnEntries): ColumnEntries {
  if (!reader) return columns;
  const readIds = new Set<number>();
  walkQuery(
    { ...reader, from: undefined },
    {
      expression(node): void {
        if (node.kind === 'column') readIds.add(node.id);
      },
    },
  );
  return columns.filter(([id]) => readIds.has(id));
}

const INTEGERS: readonly number[] = [OID.int2, OID.int4, OID.int8];
const TEXTS: readonly number[] = [OID.text, OID.varchar];

/** Whether the two compare as they are, so that the right side's distinct values are distinct to the left too. */
function areAlike(one: SqlType, other: SqlType): boolean {
  if (one.element || one.fields) return false;
  return one.oid === other.oid || [INTEGERS, TEXTS].some((kin) => kin.includes(one.oid) && kin.includes(other.oid));
}

/** Gives BIGINTs in the order of the values, where the type has such. */
function tickPrinterFor(type: SqlType, other: SqlType): ((sql: string) => string) | undefined {
  if (!areAlike(type, other) || !isOwnKey({ type }, 'order')) return undefined;
  switch (storageTypeOf(type).kind) {
    case 'SMALLINT':
    case 'INTEGER':
    case 'BIGINT':
      return (sql) => `CAST(${sql} AS BIGINT)`;
    case 'DATE':
      return (sql) => `${sql} - DATE '1970-01-01'`;
    case 'TIME':
      return (sql) => `epoch_us(${sql})`;
    case 'TIMESTAMP':
    case 'TIMESTAMPTZ':
      // The engine gives no epoch for an infinity.
      return (sql) =>
        `coalesce(epoch_us(${sql}), CASE ${sql} WHEN 'infinity' THEN ${LAST_TICK} WHEN '-infinity' THEN -${LAST_TICK} END)`;
    default:
      return undefined;
  }
}
