import { required } from '../../../errors/assert.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { ColumnId, CteId, Query } from '../../../sql/plan/query.ts';
import type { QueryContext } from '../../engine.ts';
import type { Printed } from './printed.ts';
import type { Printer } from './printer.ts';

/** A whole SELECT, and its columns in order. It can have more columns than these, and never none. */
export interface PrintedQuery {
  readonly sql: string;
  readonly columns: readonly Printed[];
  /** Where it was asked for and the query is sorted: a column that numbers the rows in that order. */
  readonly ordinal?: string;
}

export interface QueryOptions {
  readonly needsOrdinal?: boolean;
}

/** Expressions and queries contain each other. Their printers meet here, so neither has to import the other. */
export interface NodePrinters {
  expression(expression: Expression, scope: Scope): Printed;
  query(query: Query, scope: Scope, options: QueryOptions): PrintedQuery;
}

export type ColumnEntries = readonly (readonly [ColumnId, Printed])[];

export interface PrintedCte {
  readonly name: string;
  readonly columns: readonly Printed[];
  /** Of the columns that must be computed even if nothing reads them. */
  readonly effectPositions?: readonly number[];
}

/** When a subquery at one place in a plan has to run. Each is SQL over the current row. */
export interface Evaluation {
  /** True for the rows that get to this place, where some do not. */
  readonly guard?: string;
  /** Tells the rows apart, where a volatile subquery needs that. */
  readonly rowNumber?: string;
  /** The `rowNumber` of the outer query for each of whose rows this one runs. */
  readonly repeatsFor?: string;
  /** It is in the recursive side of a CTE, which runs once for each round. */
  readonly isIterated?: boolean;
}

/** What the ids of a plan stand for at one place in it. */
export class Scope {
  constructor(
    readonly printer: Printer,
    private readonly nodes: NodePrinters,
    private readonly parent?: Scope,
    private readonly columns: ReadonlyMap<ColumnId, Printed> = new Map(),
    private readonly ctes: ReadonlyMap<CteId, PrintedCte> = new Map(),
    readonly evaluation: Evaluation = parent?.evaluation ?? {},
  ) {}

  get context(): QueryContext {
    return this.printer.context;
  }

  print(expression: Expression): Printed {
    return this.printer.withTraits(() => this.nodes.expression(expression, this));
  }

  printAll(expressions: readonly Expression[]): Printed[] {
    return expressions.map((expression) => this.print(expression));
  }

  printQuery(query: Query, options: QueryOptions = {}): PrintedQuery {
    const { guard, rowNumber } = this.evaluation;
    const scope = guard || rowNumber ? this.evaluated({ guard: undefined, rowNumber: undefined }) : this;
    return this.nodes.query(query, scope, options);
  }

  evaluated(change: Evaluation): Scope {
    return new Scope(this.printer, this.nodes, this.parent, this.columns, this.ctes, { ...this.evaluation, ...change });
  }

  with(columns: ColumnEntries): Scope {
    return new Scope(this.printer, this.nodes, this, new Map(columns));
  }

  withCte(id: CteId, cte: PrintedCte): Scope {
    return new Scope(this.printer, this.nodes, this, undefined, new Map([[id, cte]]));
  }

  /** A scope with nothing in it, for a stored tree, which refers to nothing outside itself. */
  emptied(): Scope {
    return new Scope(this.printer, this.nodes, undefined, undefined, undefined, this.evaluation);
  }

  /** Whether a query here could refer to an outer row. */
  hasColumns(): boolean {
    return this.columns.size > 0 || this.evaluation.repeatsFor !== undefined || (this.parent?.hasColumns() ?? false);
  }

  findColumn(id: ColumnId): Printed | undefined {
    return this.columns.get(id) ?? this.parent?.findColumn(id);
  }

  isConstant(id: ColumnId): boolean {
    return this.findColumn(id)?.constant !== undefined;
  }

  column(id: ColumnId): Printed {
    return required(this.findColumn(id), `column ${id}`);
  }

  cte(id: CteId): PrintedCte | undefined {
    return this.ctes.get(id) ?? this.parent?.cte(id);
  }
}

/** Pairs a plan's columns with what was printed for them, by position. */
export function entriesOf(columns: readonly { readonly id: ColumnId }[], printed: readonly Printed[]): ColumnEntries {
  return columns.map(({ id }, index) => [id, required(printed[index], `column ${id}`)]);
}
