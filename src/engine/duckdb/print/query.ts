import { unreachable } from '../../../errors/assert.ts';
import { lowerQuery } from '../../../sql/lower/lower.ts';
import type { Cte, Query, Values, With } from '../../../sql/plan/query.ts';
import { readsItself } from '../../printing/recursion.ts';
import { printLongValues } from './long-values.ts';
import { loweringIn } from './lowering.ts';
import { exactStorageOf, stored } from './printed.ts';
import type { PrintedCte, PrintedQuery, QueryOptions, Scope } from './scope.ts';
import { printSelect } from './select.ts';
import { printSetOperation, selectList, unifyRows } from './set-operation.ts';
import { effectPositionsOf } from './unused-effects.ts';

export function printQuery(written: Query, scope: Scope, options: QueryOptions): PrintedQuery {
  const query = lowerQuery(written, loweringIn(scope));
  switch (query.kind) {
    case 'select':
      return printSelect(query, scope, options);
    case 'values':
      return printLongValues(query, scope) ?? printValues(query, scope);
    case 'union':
    case 'intersect':
    case 'except':
      return printSetOperation(query, scope);
    case 'with':
      return printWith(query, scope, options);
    default:
      return unreachable(query);
  }
}

function printValues(values: Values, scope: Scope): PrintedQuery {
  const { printer } = scope;
  const printed = values.rows.map((row) => scope.printAll(row));
  const { columns, rows } = unifyRows(printed, values.output, printer);
  if (rows.length === 0) {
    const nulls = columns.map((column) => exactStorageOf({ ...column, sql: 'NULL' }));
    return { sql: `SELECT ${selectList(nulls, columns, printer)} WHERE false`, columns };
  }
  const names = columns.length > 0 ? columns.map(({ sql }) => sql) : [printer.newName()];
  const tuples = rows.map((row) => `(${row.join(', ') || 'true'})`);
  return { sql: `SELECT * FROM (VALUES ${tuples.join(', ')}) AS ${printer.newName()} (${names.join(', ')})`, columns };
}

function printWith({ ctes, body }: With, outer: Scope, options: QueryOptions): PrintedQuery {
  let scope = outer;
  const definitions = ctes.map((cte) => {
    const { definition, printed } = readsItself(cte) ? printRecursiveCte(cte, scope) : printCte(cte, scope);
    scope = scope.withCte(cte.id, printed);
    return definition;
  });
  const printed = scope.printQuery(body, options);
  if (definitions.length === 0) return printed;
  return { ...printed, sql: `WITH RECURSIVE ${definitions.join(', ')} SELECT * FROM (${printed.sql})` };
}

interface CteDefinition {
  readonly definition: string;
  readonly printed: PrintedCte;
}

function printCte({ query, materialized }: Cte, scope: Scope): CteDefinition {
  const name = scope.printer.newName();
  const { sql, columns } = scope.printQuery(query);
  // Under WITH RECURSIVE the engine takes any top-level union for a recursion, hence the outer SELECT.
  return {
    definition: `${name} AS ${materialized ? 'MATERIALIZED ' : ''}(SELECT * FROM (${sql}))`,
    printed: { name, columns, effectPositions: effectPositionsOf(query) },
  };
}

function printRecursiveCte({ id, query }: Cte, scope: Scope): CteDefinition {
  if (query.kind !== 'union') throw new Error('a recursive CTE is not a union');
  const { printer } = scope;
  printer.assumptions.noteUnion();
  // The forms are fixed before the recursive side is printed, so they are the storage forms.
  const printed = { name: printer.newName(), columns: query.output.map(({ type }) => stored(printer.newName(), type)) };
  const iterated = scope.withCte(id, printed).evaluated({ isIterated: true });
  const sides = [scope.printQuery(query.left), iterated.printQuery(query.right)].map((side) => {
    const values = side.columns.map((column, index) => exactStorageOf(column, query.output[index]?.type));
    return `SELECT ${selectList(values, printed.columns, printer)} FROM (${side.sql})`;
  });
  return { definition: `${printed.name} AS (${sides.join(query.all ? ' UNION ALL ' : ' UNION ')})`, printed };
}
