import type { Node, RangeFunction } from '@pgsql/types';
import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { SYSTEM_SCHEMA } from '../../../metastore/resolve-names.ts';
import { OID, type RecordField, TYPE } from '../../../types/sql-type.ts';
import { columnOf, constant } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { FunctionScan, Source } from '../../plan/query.ts';
import { bindTypeName } from '../bind-type-name.ts';
import { type BoundCall, bindCall } from '../expressions/calls.ts';
import { checkCollation } from '../expressions/casts.ts';
import { columnNameOf } from '../expressions/column-name.ts';
import { needsDomainChecks, withDomainChecks } from '../resolve/domain-checks.ts';
import { isAnyRecord } from '../resolve/type-rules.ts';
import type { BindState } from '../scope/bind-state.ts';
import type { Range } from '../scope/range.ts';
import { at, bindExpression, type Scope } from '../scope/scope.ts';
import { itemsOf, locationOf, nameNodes, namesOf, unwrapAll } from '../syntax.ts';
import { afterEvaluating, recordOf } from '../trees/nodes.ts';
import { passThrough, selectOf } from '../trees/selects.ts';
import { isFileLoad, withFileColumns } from './from-file.ts';
import { type FromItem, fromItem, inputColumns, renamed } from './from-item.ts';
import { asksPluginForColumns, withPluginColumns } from './from-plugin.ts';

interface WrittenFunction {
  readonly node: Node;
  readonly definitions: readonly Node[];
}

export function bindFunctionItem(item: RangeFunction, scope: Scope): FromItem {
  const { state } = scope;
  const written = writtenFunctions(item);
  const name = item.alias?.aliasname ?? columnNameOf(itemAt(written, 0).node);
  const functions = written.map((one) => {
    const { expression, resultName } = bindFunction(one, scope);
    const scalarName = resultName || (written.length === 1 ? name : columnNameOf(one.node));
    const fields = expression.type.fields ?? [{ name: scalarName, type: expression.type }];
    return { expression, output: fields.map((field) => ({ ...field, id: state.newId() })) };
  });
  const ordinality = item.ordinality ? [{ id: state.newId(), name: 'ordinality', type: TYPE.int8 }] : [];
  const output = renamed([...functions.flatMap((bound) => bound.output), ...ordinality], item.alias);
  const source: FunctionScan = {
    kind: 'function',
    alias: item.alias?.aliasname,
    spelling: { name, columnNames: output.map((column) => column.name), isLateral: item.lateral },
    functions: functions.map((bound) => ({
      expression: bound.expression,
      columns: bound.output.map(({ id, type }) => ({ id, type })),
    })),
    ordinality: ordinality[0]?.id,
  };
  const only = functions.length === 1 && !item.ordinality ? itemAt(functions, 0).expression.type : undefined;
  const range: Range = {
    kind: 'function',
    name,
    columns: inputColumns(name, output, scope),
    isScalar: only && !only.fields,
    rowType: only?.fields && only.oid !== OID.record ? only : undefined,
  };
  const checked = withCheckedRecords(source, state);
  return fromItem(range, () => checked, scope);
}

function withCheckedRecords(scan: FunctionScan, state: BindState): Source {
  const unchecked = scan.functions.filter(({ expression }) => needsDomainChecks(expression, state));
  if (unchecked.length === 0) return scan;
  const passes = unchecked.reduce<Expression>(
    (rest, { expression: { type }, columns }) =>
      afterEvaluating(withDomainChecks({ ...recordOf(columns.map(columnOf)), type }, state), rest),
    constant(true, TYPE.bool),
  );
  const query = { ...selectOf(scan, passThrough(scan)), where: passes };
  return { kind: 'subquery', query, alias: scan.alias, spelling: scan.spelling };
}

function writtenFunctions({ functions = [], coldeflist, ordinality }: RangeFunction): WrittenFunction[] {
  const written = functions.flatMap((pair) => {
    const [node, definitions] = itemsOf(pair);
    return node ? splitUnnest({ node, definitions: itemsOf(definitions) }) : [];
  });
  if (!coldeflist) return written;
  const first = itemAt(written, 0);
  const refusal = [
    first.definitions.length > 0 && 'multiple column definition lists are not allowed for the same function',
    written.length > 1 && 'ROWS FROM() with multiple functions cannot have a column definition list',
    ordinality && 'WITH ORDINALITY cannot be used with a column definition list',
  ].find(Boolean);
  if (refusal) throw new SqlError('syntax_error', refusal, { location: locationOf(coldeflist[0]) });
  return [{ node: first.node, definitions: coldeflist }];
}

/** `unnest(a, b)` is `ROWS FROM (unnest(a), unnest(b))`. */
function splitUnnest(written: WrittenFunction): WrittenFunction[] {
  if (!('FuncCall' in written.node) || written.definitions.length > 0) return [written];
  const call = written.node.FuncCall;
  if (namesOf(call.funcname).join('.') !== 'unnest' || !call.args || call.func_variadic) return [written];
  if (call.args.length === 1) return [written];
  const funcname = nameNodes(SYSTEM_SCHEMA, 'unnest');
  return call.args.map((array) => ({ node: { FuncCall: { ...call, funcname, args: [array] } }, definitions: [] }));
}

function bindFunction({ node, definitions }: WrittenFunction, outside: Scope): BoundCall {
  const scope = at('functions in FROM', outside);
  const inside: Scope = { ...scope, singleValued: 'FROM' };
  const bound =
    'FuncCall' in node ? bindCall(node.FuncCall, scope, inside) : { expression: bindExpression(node, inside) };
  if (definitions.length > 0) return { expression: withDefinitions(bound.expression, definitions, scope.state) };
  if (isFileLoad(bound.expression)) return { expression: withFileColumns(bound.expression, scope, locationOf(node)) };
  if (asksPluginForColumns(bound.expression, scope))
    return { expression: withPluginColumns(bound.expression, scope, locationOf(node)) };
  if (!isAnyRecord(bound.expression.type)) return bound;
  throw new SqlError('syntax_error', 'a column definition list is required for functions returning "record"', {
    location: locationOf(node),
  });
}

function withDefinitions(expression: Expression, definitions: readonly Node[], state: BindState): Expression {
  const { oid, fields: known } = expression.type;
  const hasOutArguments =
    expression.kind === 'call' && builtinFunction(expression.routine.oid)?.argumentModes?.includes('o');
  const refusal = [
    oid !== OID.record && !known && 'is only allowed for functions returning "record"',
    oid !== OID.record && 'is redundant for a function returning a named composite type',
    hasOutArguments && 'is redundant for a function with OUT parameters',
  ].find(Boolean);
  if (refusal) {
    throw new SqlError('syntax_error', `a column definition list ${refusal}`, { location: locationOf(definitions[0]) });
  }
  const fields = definedFields(definitions, state);
  if (
    known &&
    (known.length !== fields.length || known.some(({ type }, index) => type.oid !== fields[index]?.type.oid))
  ) {
    throw new SqlError('datatype_mismatch', 'function return row and query-specified return row do not match');
  }
  const type = {
    ...TYPE.record,
    fields: known?.map((field, index) => ({ ...field, name: itemAt(fields, index).name })) ?? fields,
  };
  if (expression.kind !== 'call') return { ...expression, type };
  // As in json_populate_record(NULL::record, ...), where the list describes the argument too.
  const described = expression.arguments.map((value) => (isAnyRecord(value.type) ? { ...value, type } : value));
  return { ...expression, arguments: described, type };
}

function definedFields(definitions: readonly Node[], state: BindState): RecordField[] {
  const names = new Set<string>();
  return unwrapAll(definitions, 'ColumnDef').map(({ colname: name = '', typeName = {}, collClause }) => {
    if (names.has(name)) throw new SqlError('duplicate_column', `column name "${name}" specified more than once`);
    names.add(name);
    if (collClause) checkCollation(namesOf(collClause.collname), collClause.location);
    return { name, type: bindTypeName(typeName, state.environment) };
  });
}
