// When a column changes its type, the operators and casts above it in checks and indexes must be chosen anew. So those
// nodes are turned back into syntax and bound again. Parts that do not read the column keep their plans.

import type { Node } from '@pgsql/types';
import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt, required } from '../../../errors/assert.ts';
import { unsupported } from '../../../errors/sql-error.ts';
import { columnNumbered } from '../../../metastore/describe.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import type { Table, TableColumn } from '../../../metastore/objects.ts';
import { columnsReadBy } from '../../../metastore/references.ts';
import { schemaNameParts } from '../../../metastore/resolve-names.ts';
import { SLUICE_SCHEMA } from '../../../metastore/sluice-schema.ts';
import { formatType } from '../../../metastore/user-types.ts';
import { parseTypeName } from '../../parse/parse-fragment.ts';
import { routineName } from '../../plan/build.ts';
import type { Call, Expression, Test } from '../../plan/expression.ts';
import type { BindEnvironment } from '../bind-environment.ts';
import { nameNodes } from '../syntax.ts';
import { replaceExpressions } from '../trees/rewrite.ts';
import { bindOverRow, type RowPlace } from './stored-expression.ts';

/** `table` already has the new types of the columns in `retyped`. */
export function rebindExpression(
  expression: Expression,
  place: RowPlace,
  table: Table,
  retyped: readonly number[],
  environment: BindEnvironment,
): Expression {
  if (!columnsReadBy(expression).some((number) => retyped.includes(number))) return expression;
  const writer = new SyntaxWriter(table, retyped, environment.scope);
  const node = writer.write(withoutLets(expression));
  const columns = [...table.columns, ...writer.standIns.map(({ column }) => column)];
  const rebound = bindOverRow(node, place, { name: table.name, columns }, environment);
  return replaceExpressions(withoutLets(rebound), (part) =>
    part.kind === 'column' ? writer.standIns.find(({ column }) => column.number === part.id)?.kept : undefined,
  );
}

function withoutLets(expression: Expression): Expression {
  return replaceExpressions(expression, (node) => {
    if (node.kind !== 'let' || node.spelling?.call !== undefined) return undefined;
    const values = new Map(node.bindings.map(({ id, value }) => [id, withoutLets(value)]));
    return replaceExpressions(withoutLets(node.body), (part) =>
      part.kind === 'column' ? values.get(part.id) : undefined,
    );
  });
}

class SyntaxWriter {
  /** Made-up columns that stand for the parts that are kept. */
  readonly standIns: { readonly column: TableColumn; readonly kept: Expression }[] = [];

  constructor(
    private readonly table: Table,
    private readonly retyped: readonly number[],
    private readonly scope: NameScope,
  ) {}

  write(expression: Expression): Node {
    if (expression.kind === 'cast' && expression.context !== 'explicit') return this.write(expression.operand);
    if (!columnsReadBy(expression).some((number) => this.retyped.includes(number))) return this.standIn(expression);
    switch (expression.kind) {
      case 'column':
        return columnNode(columnNumbered(this.table.columns, expression.id).name);
      case 'call':
        return callNode(expression, this.all(spreadArguments(expression)));
      case 'userCall':
        return { FuncCall: { funcname: this.functionName(expression.function), args: this.all(expression.arguments) } };
      case 'cast': {
        const typeName = parseTypeName(formatType(expression.type, this.scope));
        return { TypeCast: { arg: this.write(expression.operand), typeName } };
      }
      case 'and':
      case 'or':
        return {
          BoolExpr: { boolop: expression.kind === 'and' ? 'AND_EXPR' : 'OR_EXPR', args: this.all(expression.operands) },
        };
      case 'not':
        return { BoolExpr: { boolop: 'NOT_EXPR', args: this.all([expression.operand]) } };
      case 'test':
        return testNode(expression, this.write(expression.operand));
      default:
        return this.writeConditional(expression);
    }
  }

  private writeConditional(expression: Expression): Node {
    switch (expression.kind) {
      case 'distinct': {
        const kind = expression.negated ? 'AEXPR_NOT_DISTINCT' : 'AEXPR_DISTINCT';
        return {
          A_Expr: {
            kind,
            name: nameNodes('='),
            lexpr: this.write(expression.left),
            rexpr: this.write(expression.right),
          },
        };
      }
      case 'in': {
        const rexpr = { List: { items: this.all(expression.items) } };
        return { A_Expr: { kind: 'AEXPR_IN', name: nameNodes('='), lexpr: this.write(expression.operand), rexpr } };
      }
      case 'arrayComparison': {
        const kind = expression.quantifier === 'any' ? 'AEXPR_OP_ANY' : 'AEXPR_OP_ALL';
        const name = nameNodes(routineName(expression.operator.signature));
        return { A_Expr: { kind, name, lexpr: this.write(expression.left), rexpr: this.write(expression.array) } };
      }
      case 'case': {
        const args = expression.branches.map(({ when, result }) => ({
          CaseWhen: { expr: this.write(when), result: this.write(result) },
        }));
        return { CaseExpr: { args, defresult: this.write(expression.otherwise) } };
      }
      case 'coalesce':
        return { CoalesceExpr: { args: this.all(expression.operands) } };
      case 'greatest':
      case 'least':
        return {
          MinMaxExpr: {
            op: expression.kind === 'least' ? 'IS_LEAST' : 'IS_GREATEST',
            args: this.all(expression.operands),
          },
        };
      case 'let': {
        const args = this.all(expression.bindings.map(({ value }) => value));
        return { FuncCall: { funcname: nameNodes('pg_catalog', required(expression.spelling?.call, 'form')), args } };
      }
      case 'iteration':
      case 'arrayAggregate':
        throw unsupported('changing the type of a column that a check or an index passes to a higher-order function');
      case 'array':
        return { A_ArrayExpr: { elements: this.all(expression.elements) } };
      case 'subscript': {
        const indirection = expression.indexes.map(({ lower, upper }) => ({
          A_Indices: {
            is_slice: expression.isSlice,
            lidx: lower && this.write(lower),
            uidx: upper && this.write(upper),
          },
        }));
        return { A_Indirection: { arg: this.write(expression.array), indirection } };
      }
      default:
        throw unsupported('changing the type of a column that a check or an index uses in a row or casts to a domain');
    }
  }

  private all(expressions: readonly Expression[]): Node[] {
    return expressions.map((expression) => this.write(expression));
  }

  private standIn(kept: Expression): Node {
    const number = this.table.nextColumnNumber + this.standIns.length;
    // No real name holds this character.
    const column = { number, name: `\0${number}`, type: kept.type, notNull: false };
    this.standIns.push({ column, kept });
    return columnNode(column.name);
  }

  private functionName(oid: number): Node[] {
    const { snapshot } = this.scope;
    const routine = snapshot.get(oid, 'function');
    if (routine.isFunctionView) return nameNodes(SLUICE_SCHEMA.name, routine.name);
    const schema = snapshot.get(routine.parent, 'schema');
    if (schema.isTemporary) return nameNodes('pg_temp', routine.name);
    return nameNodes(...schemaNameParts(schema, snapshot), routine.name);
  }
}

function columnNode(name: string): Node {
  return { ColumnRef: { fields: nameNodes(name) } };
}

/** As they were written, before a variadic tail was packed. */
function spreadArguments(call: Call): readonly Expression[] {
  const last = call.arguments.at(-1);
  const isPacked = builtinFunction(call.routine.oid)?.variadic !== undefined && last?.kind === 'array';
  return isPacked ? [...call.arguments.slice(0, -1), ...last.elements] : call.arguments;
}

function callNode({ routine }: Call, args: Node[]): Node {
  const name = routineName(routine.signature);
  if (/^\w/.test(name)) return { FuncCall: { funcname: nameNodes('pg_catalog', name), args } };
  return {
    A_Expr: { kind: 'AEXPR_OP', name: nameNodes(name), lexpr: args.at(-2), rexpr: itemAt(args, args.length - 1) },
  };
}

function testNode({ test, negated }: Test, arg: Node): Node {
  if (test === 'true') return { BooleanTest: { arg, booltesttype: negated ? 'IS_NOT_TRUE' : 'IS_TRUE' } };
  if (test === 'false') return { BooleanTest: { arg, booltesttype: negated ? 'IS_NOT_FALSE' : 'IS_FALSE' } };
  return { NullTest: { arg, nulltesttype: negated ? 'IS_NOT_NULL' : 'IS_NULL' } };
}
