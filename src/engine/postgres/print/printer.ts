import type { SqlError } from '../../../errors/sql-error.ts';
import type { Table } from '../../../metastore/objects.ts';
import type { StagedRows } from '../../../sql/plan/query.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import type { RowHolder } from '../../engine.ts';
import { raisedMarker } from '../errors.ts';
import type { Cluster } from '../read/cluster.ts';
import { isCollatable, typeSql } from '../stored-type.ts';
import { textLiteral } from './literals.ts';
import type { Printed, Traits } from './printed.ts';

/** What one statement's SQL refers to and depends on. */
export class Printer {
  /** Its result depends on the time zone or on the formats of values. */
  usesSettings = false;
  /** It reads through a body that has rights which its reader may lack, so the cluster's plan must not be shown. */
  readsGuardedRows = false;
  /** A scan leaves out rows by their ids. */
  excludesRows = false;
  /** A filter or a join's condition could fail for such a row. */
  hasFallibleCondition = false;
  /** By the number in their markers. */
  readonly raised: SqlError[] = [];
  /** They must be in the cluster before it runs. */
  readonly staged: StagedRows[] = [];
  readonly tables = new Map<string, Table>();
  /** The names of the relations that it locks. */
  readonly relations = new Set<string>();
  /** How often something volatile has been printed. */
  volatileCount = 0;

  private nameCount = 0;
  private fallibleCount = 0;

  constructor(
    readonly cluster: Cluster,
    private readonly held: RowHolder,
    /** Keeps conditions away from the rows that a scan leaves out, at the cost of a worse plan. */
    readonly fencesScans: boolean,
  ) {}

  /** Undefined unless they are all in the gateway's memory. */
  heldRows(rows: StagedRows): readonly Row[] | undefined {
    return this.cluster.staged.isInHelper(rows) ? this.held.find(rows) : undefined;
  }

  /** No two are alike in a statement, so nothing can be captured. */
  newAlias(): string {
    return `a${++this.nameCount}`;
  }

  /** Marks the expression being printed, and so all those around it. */
  note({ isVolatile, canFail }: Traits): void {
    if (isVolatile) this.volatileCount++;
    if (canFail) this.fallibleCount++;
  }

  withTraits(print: () => Printed): Printed {
    const { volatileCount, fallibleCount } = this;
    const printed = print();
    if (printed.constant) return printed;
    this.note(printed);
    return { ...printed, isVolatile: this.volatileCount > volatileCount, canFail: this.fallibleCount > fallibleCount };
  }

  /** Text that comes from no stored column would otherwise take the database's collation. */
  collated(sql: string, type: SqlType): string {
    return this.cluster.hasCLocale || !isCollatable(type) ? sql : `(${sql} COLLATE "C")`;
  }

  /**
   * SQL that fails the statement with this error, by reading a marker as a number. The marker depends on `cause`, or else
   * on the clock, so that the planner cannot compute it for a branch that is never taken.
   */
  raise(error: SqlError, type: SqlType, cause = 'clock_timestamp()'): string {
    this.note({ canFail: true });
    const marker = textLiteral(raisedMarker(this.raised.push(error) - 1));
    const failure = `(${marker} || left((${cause} IS NULL)::text, 0))::int4`;
    return `(CASE WHEN ${failure} = 0 THEN NULL::${typeSql(type)} END)`;
  }
}
