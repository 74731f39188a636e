import { freeIds } from '../../../sql/bind/trees/rewrite.ts';
import { newId } from '../../../sql/lower/lowering.ts';
import type { Column, Cte, CteId, CteScan, Query } from '../../../sql/plan/query.ts';
import { TYPE } from '../../../types/sql-type.ts';
import type { Standpoint } from '../../printing/standpoint.ts';
import type { ColumnEntries, Scope } from '../print/scope.ts';
import type { Statement, StatementPrinter, Surroundings } from '../print/statement.ts';
import type { StagedPlaces } from '../read/cluster.ts';
import { readsCluster, type Walk } from './cluster-reads.ts';

/** A part of a plan that the cluster runs. The helper reads its rows as those of a staged WITH item. */
export interface Fragment {
  readonly statement: Statement;
  readonly scan: CteScan;
  /** The scan's last column, where the rows are sorted. The gateway numbers them as they come. */
  readonly ordinal?: Column;
}

/** What holds throughout one splitting of a plan. */
export interface Splitting {
  readonly printer: StatementPrinter;
  readonly staged: StagedPlaces;
  /** The SQL that the cluster has refused to plan. */
  readonly refused: ReadonlySet<string>;
  readonly fragments: Map<CteId, Fragment>;
  readsGuardedRows: boolean;
}

interface Around extends Surroundings {
  /** WITH items that are read just once, and so can go to the cluster with their reader. */
  readonly movableCtes?: readonly Cte[];
  /** What stands here may run many times, each with other random numbers. */
  readonly isRepeated?: boolean;
}

/** One place in a plan that is being split. */
export class Place {
  constructor(
    readonly splitting: Splitting,
    private readonly around: Around,
  ) {}

  get standpoint(): Standpoint {
    return this.around.standpoint;
  }

  /** For finding constants. What is printed in it is of no use. */
  get scope(): Scope {
    return this.splitting.printer.scopeIn(this.around);
  }

  readsCluster(walk: Walk): boolean {
    const isClusterCte = (id: CteId): boolean => this.around.movableCtes?.some((cte) => cte.id === id) ?? false;
    return readsCluster(walk, this.standpoint.context, this.splitting.staged, isClusterCte);
  }

  /** Undefined unless the cluster can run the query on its own. */
  print(query: Query): Statement | undefined {
    const ctes = this.ctesReadBy(query);
    const whole: Query = ctes.length > 0 ? { kind: 'with', ctes, body: query, output: query.output } : query;
    const statement = this.splitting.printer.print(whole, this.around);
    const isUsable =
      statement && !this.splitting.refused.has(statement.sql) && !(statement.isVolatile && this.around.isRepeated);
    return isUsable ? statement : undefined;
  }

  /** The fragment that gives a query's rows as these columns. */
  cut(query: Query, columns: readonly Column[]): Fragment | undefined {
    const statement = this.print(query);
    if (!statement) return undefined;
    const ordinal = isSorted(query) ? { id: newId(), type: TYPE.int8 } : undefined;
    const scan: CteScan = { kind: 'cte', cte: newId(), columns: ordinal ? [...columns, ordinal] : columns };
    const fragment = { statement, scan, ordinal };
    this.splitting.fragments.set(scan.cte, fragment);
    return fragment;
  }

  repeated(): Place {
    return this.with({ isRepeated: true });
  }

  knowing(columns: ColumnEntries, hidden: readonly number[] = []): Place {
    const kept = (this.around.known ?? []).filter(([id]) => !hidden.includes(id));
    return this.with({ known: [...kept, ...columns] });
  }

  withCte(cte: Cte, isMovable: boolean): Place {
    const { gatewayCtes = [], movableCtes = [] } = this.around;
    const others = movableCtes.filter(({ id }) => id !== cte.id);
    return this.with({ gatewayCtes: [...gatewayCtes, cte.id], movableCtes: isMovable ? [...others, cte] : others });
  }

  /** With `isStored`, the body refers to nothing around it. */
  inside(standpoint: Standpoint, isStored: boolean): Place {
    return isStored
      ? new Place(this.splitting, { standpoint, isRepeated: this.around.isRepeated })
      : this.with({ standpoint });
  }

  private with(change: Partial<Around>): Place {
    return new Place(this.splitting, { ...this.around, ...change });
  }

  private ctesReadBy(query: Query): Cte[] {
    const { movableCtes = [] } = this.around;
    const read = movableCtes.length > 0 ? freeIds(query) : new Set<number>();
    for (const cte of movableCtes.toReversed()) {
      if (read.has(cte.id)) for (const id of freeIds(cte.query)) read.add(id);
    }
    return movableCtes.filter(({ id }) => read.has(id));
  }
}

function isSorted(query: Query): boolean {
  if (query.kind === 'with') return isSorted(query.body);
  return query.kind === 'select' && Boolean(query.orderBy?.length || query.series);
}
