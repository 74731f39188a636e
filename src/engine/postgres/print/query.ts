import { unreachable } from '../../../errors/assert.ts';
import { lowerQuery } from '../../../sql/lower/lower.ts';
import type { Cte, OutputColumn, Query, SetOperation, Values, With } from '../../../sql/plan/query.ts';
import { readsItself } from '../../printing/recursion.ts';
import { columnSql } from '../stored-type.ts';
import { requireOwnKeys } from './keys.ts';
import { literal } from './literals.ts';
import { NeedsGateway, type Printed, sqlList } from './printed.ts';
import { outputName, type PrintedQuery, type Scope, selectList } from './scope.ts';
import { printSelect } from './select.ts';

export function printQuery(written: Query, scope: Scope): PrintedQuery {
  const query = lowerQuery(written, scope.lowering);
  switch (query.kind) {
    case 'select':
      return printSelect(query, scope);
    case 'values':
      return printValues(query, scope);
    case 'union':
    case 'intersect':
    case 'except':
      return printSetOperation(query, scope);
    case 'with':
      return printWith(query, scope);
    default:
      return unreachable(query);
  }
}

/** The columns of a query whose rows come from several places. */
function merged(output: readonly OutputColumn[], rows: readonly (readonly Printed[])[]): Printed[] {
  return output.map(({ type }, index) => ({ sql: '', type, canFail: rows.some((row) => row[index]?.canFail) }));
}

function printValues({ rows, output }: Values, scope: Scope): PrintedQuery {
  const printed = rows.map((row) => scope.printAll(row));
  const columns = merged(output, printed);
  if (rows.length === 0)
    return { sql: `SELECT ${selectList(output.map(({ type }) => literal(null, type)))} WHERE false`, columns };
  if (output.length === 0) return { sql: `SELECT FROM generate_series(1, ${rows.length})`, columns };
  const names = output.map((_column, index) => outputName(index)).join(', ');
  const tuples = printed.map((row) => `(${sqlList(row)})`).join(', ');
  return { sql: `SELECT * FROM (VALUES ${tuples}) ${scope.printer.newAlias()} (${names})`, columns };
}

function printSetOperation(operation: SetOperation, scope: Scope): PrintedQuery {
  const { kind, all, output } = operation;
  if (kind !== 'union' || !all) requireOwnKeys(output, 'equality');
  const sides = sidesOf(operation).map((side) => scope.printQuery(side));
  const sql = sides.map((side) => `(${side.sql})`).join(` ${kind.toUpperCase()} ${all ? 'ALL ' : ''}`);
  return {
    sql,
    columns: merged(
      output,
      sides.map((side) => side.columns),
    ),
  };
}

function sidesOf({ kind, all, left, right }: SetOperation): Query[] {
  return kind === 'union' && left.kind === 'union' && left.all === all ? [...sidesOf(left), right] : [left, right];
}

function printWith({ ctes, body }: With, outer: Scope): PrintedQuery {
  let scope = outer;
  const definitions = ctes.map((cte) => {
    const name = scope.printer.newAlias();
    const { sql, columns } = readsItself(cte) ? printRecursion(cte, name, scope) : scope.printQuery(cte.query);
    scope = scope.withCte(cte.id, { sql: name, columns });
    const hint = cte.materialized === undefined ? '' : `${cte.materialized ? '' : 'NOT '}MATERIALIZED `;
    return `${name} AS ${hint}(${sql})`;
  });
  const { sql, columns } = scope.printQuery(body);
  if (definitions.length === 0) return { sql, columns };
  // A query can have only one WITH clause.
  const rows = sql.startsWith('WITH') ? `SELECT * FROM (${sql}) ${scope.printer.newAlias()}` : sql;
  return { sql: `WITH ${ctes.some(readsItself) ? 'RECURSIVE ' : ''}${definitions.join(', ')} ${rows}`, columns };
}

function printRecursion({ id, query }: Cte, name: string, scope: Scope): PrintedQuery {
  if (query.kind !== 'union') throw new NeedsGateway('this form of recursion');
  if (!query.all) requireOwnKeys(query.output, 'equality');
  const columns = merged(query.output, []);
  const sides = [scope.printQuery(query.left), scope.withCte(id, { sql: name, columns }).printQuery(query.right)];
  // Both sides must agree in their types' modifiers and collations.
  const [first, next] = sides.map(({ sql }) => {
    const list = columns.map(({ type }, index) => `${outputName(index)}::${columnSql(type)}`);
    return `SELECT ${selectList(list)} FROM (${sql}) ${scope.printer.newAlias()}`;
  });
  return { sql: `${first} UNION ${query.all ? 'ALL ' : ''}${next}`, columns };
}
