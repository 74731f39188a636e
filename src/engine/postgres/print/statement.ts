import type { SqlError } from '../../../errors/sql-error.ts';
import type { Table } from '../../../metastore/objects.ts';
import { ASCENDING, computed, newId } from '../../../sql/lower/lowering.ts';
import { columnOf } from '../../../sql/plan/build.ts';
import type { CteId, Query, StagedRows } from '../../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { RowHolder } from '../../engine.ts';
import type { Standpoint } from '../../printing/standpoint.ts';
import type { Cluster } from '../read/cluster.ts';
import { printExpression } from './expression.ts';
import { Printer } from './printer.ts';
import { printQuery } from './query.ts';
import { type ColumnEntries, Scope, unlessGatewayIsNeeded } from './scope.ts';

/** A SELECT whose columns are exactly the stored forms of `types`, and what running it takes. */
export interface Statement {
  readonly sql: string;
  readonly types: readonly SqlType[];
  /** Set where its result depends on the session's settings. */
  readonly timeZone?: string;
  readonly isVolatile: boolean;
  readonly readsGuardedRows: boolean;
  readonly raised: readonly SqlError[];
  readonly staged: readonly StagedRows[];
  /** By their aliases. */
  readonly tables: ReadonlyMap<string, Table>;
  readonly relations: ReadonlySet<string>;
}

/** What lies around a query that is printed as a statement of its own. */
export interface Surroundings {
  readonly standpoint: Standpoint;
  /** The columns whose values the gateway knows, such as a function's arguments. */
  readonly known?: ColumnEntries;
  /** The WITH items that the gateway computes. */
  readonly gatewayCtes?: readonly CteId[];
}

export class StatementPrinter {
  constructor(
    private readonly cluster: Cluster,
    private readonly held: RowHolder,
  ) {}

  /** Undefined if the query has something that only the gateway can compute. */
  print(query: Query, around: Surroundings): Statement | undefined {
    return unlessGatewayIsNeeded(() => {
      const ordered = inStagedOrder(query);
      let scope = this.scopeIn(around);
      let { sql } = scope.printQuery(ordered);
      if (scope.printer.excludesRows && scope.printer.hasFallibleCondition) {
        scope = this.scopeIn(around, true);
        sql = scope.printQuery(ordered).sql;
      }
      const { usesSettings, volatileCount, readsGuardedRows, raised, staged, tables, relations } = scope.printer;
      const timeZone = usesSettings ? scope.context.functions.format.timeZone : undefined;
      const types = query.output.map(({ type }) => type);
      return {
        sql,
        types,
        timeZone,
        isVolatile: volatileCount > 0,
        readsGuardedRows,
        raised,
        staged,
        tables,
        relations,
      };
    });
  }

  scopeIn({ standpoint, known = [], gatewayCtes = [] }: Surroundings, fencesScans = false): Scope {
    const printer = new Printer(this.cluster, this.held, fencesScans);
    const root = new Scope(printer, standpoint, { expression: printExpression, query: printQuery });
    return gatewayCtes.reduce((scope, id) => scope.withCte(id, undefined), root.with(known));
  }
}

/** Staged rows are read in the order in which they were added, which a table of the cluster does not promise. */
function inStagedOrder(query: Query): Query {
  if (query.kind !== 'select' || query.from?.kind !== 'staged') return query;
  if (query.orderBy?.length || query.grouping || query.distinctOn || query.expansions?.length || query.series)
    return query;
  const ordinal = query.from.ordinal ?? newId();
  const place = computed(columnOf({ id: ordinal, type: TYPE.int8 }));
  const orderBy = [{ target: place.id, ...ASCENDING }];
  return { ...query, from: { ...query.from, ordinal }, targets: [...query.targets, place], orderBy };
}
