import type { Expression } from '../../../../sql/plan/expression.ts';
import { walkExpression } from '../../../../sql/plan/walk.ts';
import { OID, type Oid, type SqlType, TYPE } from '../../../../types/sql-type.ts';
import type { TableSizes } from '../../table-sizes.ts';

/** With fewer rows, the scans that narrow keys take cost more than they spare the sort. */
const SAMPLE_ROWS = 100_000;
/** Among the sample. With more, looking the codes up costs as much as sorting by the text. */
const MOST_KEYS = 20_000;

export interface Candidate {
  readonly storage: Oid;
  /** A FROM clause. */
  readonly rows: string;
  readonly textKeys: readonly string[];
  /** True of a row that is in the window's order with the one before it. */
  readonly followsInOrder: string | undefined;
}

export type Narrowing = 'none' | 'partition' | 'partitionAndOrder';

export function isText({ oid }: SqlType): boolean {
  return oid === OID.text || oid === OID.varchar;
}

/**
 * Picks the windows that get narrow sort keys. Printing cannot wait for the engine, so it first notes the candidates,
 * and is done again if the first rows of one look promising. No answer depends on the choice.
 */
export class WindowKeyStrategy {
  private readonly candidates = new Map<string, Candidate>();
  private readonly chosen = new Map<string, Narrowing>();
  private filtersByText = false;
  private isSettled = false;

  /** The engine applies a filter on a partition key before the window, but not one on a key that has a code. */
  noteFilter(filter: Expression): void {
    const columns = new Map<number, SqlType>();
    walkExpression(filter, {
      expression(node): void {
        if (node.kind === 'column') columns.set(node.id, node.type);
      },
    });
    this.filtersByText ||= columns.size === 1 && [...columns.values()].every(isText);
  }

  /** `name` is the same each time that the window is printed. Windows that share one share the choice. */
  choose(name: string, candidate: Candidate): Narrowing {
    if (!this.isSettled) this.candidates.set(name, candidate);
    return this.chosen.get(name) ?? 'none';
  }

  /** Tells whether a window would now be printed otherwise, which is so at most once. */
  async reconsider(sizes: TableSizes, signal: AbortSignal): Promise<boolean> {
    if (this.isSettled) return false;
    this.isSettled = true;
    if (this.filtersByText) return false;
    for (const [name, candidate] of this.candidates) {
      if ((await sizes.countStoredRows(candidate.storage, signal)) < SAMPLE_ROWS) continue;
      const [rows, keys, isInOrder] =
        (await sizes.survey(printSample(candidate), [TYPE.int8, TYPE.int8, TYPE.bool], signal)) ?? [];
      if (Number(rows) !== SAMPLE_ROWS || Number(keys) > MOST_KEYS) continue;
      this.chosen.set(name, isInOrder ? 'partitionAndOrder' : 'partition');
    }
    return this.chosen.size > 0;
  }
}

function printSample({ rows, textKeys, followsInOrder = 'false' }: Candidate): string {
  return `SELECT count(*), approx_count_distinct(key), bool_and(follows)
    FROM (SELECT hash(${textKeys.join(', ')}) AS key, ${followsInOrder} AS follows ${rows} LIMIT ${SAMPLE_ROWS})`;
}
