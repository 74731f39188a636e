// While the disk is too full for the journal's commits to reach the tables, a scan spells them out.
import type { Oid } from '../../../types/sql-type.ts';
import type { Position } from '../../engine.ts';
import { columnName, ROW_ID } from '../names.ts';
import type { Backlog } from '../store/backlog.ts';
import { wholeRowsOf } from '../store/row-commit.ts';
import { literal } from './literals.ts';

export interface UnappliedRows {
  /** The tables are to be read as of this, in case they catch up before the query runs. */
  readonly storedAsOf: Position;
  /** What follows FROM, with the table's column names. Undefined if there are none. */
  readonly added: string | undefined;
  readonly removed: readonly bigint[];
}

export function printUnappliedRows(
  backlog: Backlog,
  storage: Oid,
  asOf: Position | undefined,
): UnappliedRows | undefined {
  const waiting = backlog.isStuck ? backlog.changesOf(storage) : [];
  const [first] = waiting;
  if (!first) return undefined;
  const seen = waiting.filter(({ entry }) => asOf === undefined || entry.position <= asOf).map(({ change }) => change);
  const tuples = seen.flatMap((change) =>
    wholeRowsOf(change).map((row, index) => {
      const values = change.columns.map(({ type }, place) => literal(row[place] ?? null, type));
      return `(${[`CAST(${change.firstId + BigInt(index)} AS BIGINT)`, ...values].join(', ')})`;
    }),
  );
  const names = [ROW_ID, ...first.change.columns.map(({ number }) => columnName(number))];
  return {
    storedAsOf: asOf !== undefined && asOf < first.entry.after ? asOf : first.entry.after,
    added: tuples.length > 0 ? `(VALUES ${tuples.join(', ')}) AS unapplied (${names.join(', ')})` : undefined,
    removed: seen.flatMap(({ removed }) => removed),
  };
}
