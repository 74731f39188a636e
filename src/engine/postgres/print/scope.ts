import { itemAt } from '../../../errors/assert.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { freeIds } from '../../../sql/bind/trees/rewrite.ts';
import type { LoweringContext } from '../../../sql/lower/lower.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { ColumnId, CteId, Query } from '../../../sql/plan/query.ts';
import type { Value } from '../../../types/value.ts';
import type { QueryContext } from '../../engine.ts';
import { printImpliedBounds } from '../../printing/implied-bounds.ts';
import type { Standpoint } from '../../printing/standpoint.ts';
import { NeedsGateway, type Printed } from './printed.ts';
import type { Printer } from './printer.ts';

/** A whole SELECT. Its columns are named by `outputName`, and `columns` has their types and traits. */
export interface PrintedQuery {
  readonly sql: string;
  readonly columns: readonly Printed[];
}

export type ColumnEntries = readonly (readonly [ColumnId, Printed])[];

/** What can follow FROM. Its rows count only where they meet `conditions`, which cannot fail. */
export interface PrintedSource {
  readonly sql: string;
  readonly columns: ColumnEntries;
  readonly conditions?: readonly string[];
}

/** Expressions and queries contain each other. Their printers meet here, so neither has to import the other. */
export interface NodePrinters {
  expression(expression: Expression, scope: Scope): Printed;
  query(query: Query, scope: Scope): PrintedQuery;
}

interface Names {
  readonly parent?: Names;
  readonly columns?: ReadonlyMap<ColumnId, Printed>;
  /** `sql` is its name. A CTE that only the gateway has stands for nothing. */
  readonly cte?: { readonly id: CteId; readonly printed: PrintedQuery | undefined };
}

/** What the ids of a plan stand for at one place in it. */
export class Scope {
  constructor(
    readonly printer: Printer,
    readonly standpoint: Standpoint,
    private readonly nodes: NodePrinters,
    private readonly names: Names = {},
    /** Whether a query here could refer to an outer row. */
    readonly isCorrelated = false,
  ) {}

  get context(): QueryContext {
    return this.standpoint.context;
  }

  get snapshot(): Snapshot {
    return this.context.functions.scope.snapshot;
  }

  get lowering(): LoweringContext {
    const { snapshot, context } = this;
    return {
      snapshot,
      hasUncommittedRows: (table) => context.tableState(snapshot.get(table, 'table')).added !== undefined,
      valueOf: (expression) => (freeIds(expression).size === 0 ? this.valueOf(expression) : undefined),
    };
  }

  print(expression: Expression): Printed {
    const printed = this.printer.withTraits(() => this.nodes.expression(expression, this));
    return expression.kind === 'column'
      ? printed
      : { ...printed, sql: this.printer.collated(printed.sql, printed.type) };
  }

  printAll(expressions: readonly Expression[]): Printed[] {
    return expressions.map((expression) => this.print(expression));
  }

  /** For WHERE, HAVING and ON, which the planner moves towards the scans. */
  printCondition(expression: Expression): string {
    const { sql, canFail = false } = this.print(expression);
    this.printer.hasFallibleCondition ||= canFail;
    return sql;
  }

  /** A condition on rows as they are stored, with what lets the cluster skip partitions by it. */
  printFilter(expression: Expression): string[] {
    return [this.printCondition(expression), ...printImpliedBounds(expression, this)];
  }

  printQuery(query: Query): PrintedQuery {
    return this.nodes.query(query, this);
  }

  /** Undefined unless the gateway can tell it before the statement runs. */
  valueOf(expression: Expression): Value | undefined {
    return unlessGatewayIsNeeded(() => this.print(expression))?.constant?.value;
  }

  with(columns: ColumnEntries): Scope {
    const isCorrelated = this.isCorrelated || columns.some(([, { constant }]) => !constant);
    const names = { parent: this.names, columns: new Map(columns) };
    return new Scope(this.printer, this.standpoint, this.nodes, names, isCorrelated);
  }

  withCte(id: CteId, printed: PrintedQuery | undefined): Scope {
    const names = { parent: this.names, cte: { id, printed } };
    return new Scope(this.printer, this.standpoint, this.nodes, names, this.isCorrelated);
  }

  at(standpoint: Standpoint): Scope {
    return new Scope(this.printer, standpoint, this.nodes, this.names, this.isCorrelated);
  }

  /** For a stored tree, which refers to nothing outside itself. */
  emptied(): Scope {
    return new Scope(this.printer, this.standpoint, this.nodes);
  }

  isConstant(id: ColumnId): boolean {
    return this.findColumn(id)?.constant !== undefined;
  }

  column(id: ColumnId): Printed {
    const found = this.findColumn(id);
    if (!found) throw new NeedsGateway('a column of rows that the gateway has');
    return found;
  }

  /** Undefined for one that no WITH around this place defines. */
  cte(id: CteId): PrintedQuery | undefined {
    for (let names: Names | undefined = this.names; names; names = names.parent) {
      if (names.cte?.id !== id) continue;
      if (!names.cte.printed) throw new NeedsGateway('a WITH item that the gateway has');
      return names.cte.printed;
    }
    return undefined;
  }

  private findColumn(id: ColumnId): Printed | undefined {
    for (let names: Names | undefined = this.names; names; names = names.parent) {
      const found = names.columns?.get(id);
      if (found) return found;
    }
    return undefined;
  }
}

export function unlessGatewayIsNeeded<Result>(print: () => Result): Result | undefined {
  try {
    return print();
  } catch (thrown) {
    if (thrown instanceof NeedsGateway) return undefined;
    throw thrown;
  }
}

export function outputName(index: number): string {
  return `v${index + 1}`;
}

/** Pairs a plan's columns with what was printed for them, by position. */
export function entriesOf(columns: readonly { readonly id: ColumnId }[], printed: readonly Printed[]): ColumnEntries {
  return columns.map(({ id }, index) => [id, itemAt(printed, index)]);
}

/** The columns of a query that stands in FROM under this alias. An outer join can make any of them NULL. */
export function columnsUnder(alias: string, columns: readonly Printed[]): Printed[] {
  return columns.map(({ type, canFail }, index) => ({ sql: `${alias}.${outputName(index)}`, type, canFail }));
}

/** A query as an item of FROM. */
export function derivedTable({ sql, columns }: PrintedQuery, scope: Scope): PrintedQuery {
  const alias = scope.printer.newAlias();
  return { sql: `${scope.isCorrelated ? 'LATERAL ' : ''}(${sql}) ${alias}`, columns: columnsUnder(alias, columns) };
}

export function selectList(values: readonly string[]): string {
  return values.map((sql, index) => `${sql} AS ${outputName(index)}`).join(', ');
}

export function whereClause(conditions: readonly string[]): string {
  return conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
}
