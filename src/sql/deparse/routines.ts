// The signatures and definitions of functions.

import type { BuiltinFunction } from '../../../catalog/function-definition.ts';
import { quoteIdentifier } from '../../../catalog/keywords.ts';
import { itemAt } from '../../errors/assert.ts';
import { qualifiedName } from '../../metastore/describe.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { ParameterMode, UserFunction } from '../../metastore/objects.ts';
import { formatTypeName, sqlTypeOf } from '../../metastore/user-types.ts';
import { OID, type SqlType } from '../../types/sql-type.ts';
import { outputOf } from '../bind/trees/selects.ts';
import type { Query, Select } from '../plan/query.ts';
import { quoteLiteral } from './constants.ts';
import { deparseExpression } from './expression.ts';
import { finishAsOneLine, finishLines } from './layout.ts';
import { printQuery } from './print-query.ts';
import { bare } from './printing.ts';
import { type Style, startPrinting } from './style.ts';

export type AnyFunction = UserFunction | BuiltinFunction;

export interface RoutineParameter {
  readonly name?: string;
  readonly mode: ParameterMode;
  readonly type: SqlType;
}

const MODE_WORDS = { i: 'IN ', o: 'OUT ', b: 'INOUT ', v: 'VARIADIC ', t: '' };
const VOLATILITY_WORDS = { i: ' IMMUTABLE', s: ' STABLE', v: '' };
/** The defaults of built-in functions are constants, with no comma outside quotes. */
const LIST_ITEM = /(?:'[^']*'|[^,])+/g;

/** Inputs and outputs, in the order in which they were declared. */
export function parametersOf(routine: UserFunction): RoutineParameter[] {
  const { result, resultName, parameterModes } = routine;
  const inputs = [...routine.arguments];
  const outputs = result.oid === OID.record ? [...(result.fields ?? [])] : [{ name: resultName, type: result }];
  const modes = parameterModes ?? inputs.map(({ isVariadic }) => (isVariadic ? 'v' : 'i'));
  return modes.flatMap((mode) => {
    const output = mode === 'i' || mode === 'v' ? undefined : outputs.shift();
    const parameter = isInput(mode) ? inputs.shift() : output;
    return parameter ? { name: parameter.name, mode, type: parameter.type } : [];
  });
}

/** As CREATE FUNCTION lists them. Without defaults, as ALTER FUNCTION does. */
export function argumentList(routine: AnyFunction, style: Style, withDefaults: boolean): string {
  const defaults = withDefaults ? argumentDefaults(routine, style) : [];
  const items = anyParametersOf(routine, style.scope).flatMap((parameter, index) => {
    const fallback = defaults[index] === undefined ? '' : ` DEFAULT ${defaults[index]}`;
    const mode = parameter.mode === 'i' && !isProcedure(routine) ? '' : MODE_WORDS[parameter.mode];
    return parameter.mode === 't' ? [] : mode + declaration(parameter, style.scope) + fallback;
  });
  if (routine.kind !== 'a' || routine.aggregateKind === 'n') return items.join(', ');
  const direct = items.slice(0, routine.directArguments ?? 0);
  // A hypothetical-set aggregate has one variadic parameter for both lists.
  const sorted = direct.length === items.length ? items : items.slice(direct.length);
  return `${direct.join(', ')} ORDER BY ${sorted.join(', ')}`.trimStart();
}

/** One for each parameter, outputs included. */
export function argumentDefaults(routine: AnyFunction, style: Style): (string | undefined)[] {
  const written =
    routine.kind === 'function'
      ? routine.arguments.flatMap((argument) => (argument.default ? deparseExpression(argument.default, style) : []))
      : (routine.defaults?.match(LIST_ITEM) ?? []).map((text) => text.trim());
  const fromLast = anyParametersOf(routine, style.scope).toReversed();
  return fromLast.map(({ mode }) => (isInput(mode) ? written.pop() : undefined)).reverse();
}

export function resultClause(routine: AnyFunction, scope: NameScope): string | undefined {
  if (isProcedure(routine)) return undefined;
  const columns = anyParametersOf(routine, scope).filter(({ mode }) => mode === 't');
  if (columns.length > 0) return `TABLE(${columns.map((column) => declaration(column, scope)).join(', ')})`;
  const type = routine.kind === 'function' ? routine.result : sqlTypeOf(scope.snapshot, routine.result);
  return (routine.returnsSet ? 'SETOF ' : '') + formatTypeName(type, scope);
}

/** Undefined for a function whose body was given as a string. */
export function inlineBodyOf(routine: UserFunction, style: Style): string | undefined {
  if (routine.sourceText !== '') return undefined;
  if (routine.script) return `BEGIN ATOMIC\n ${routine.script.text.trim().replace(/;?$/, ';')}\nEND`;
  const query = withResultColumns(routine);
  const value = isOneValue(query) && !routine.procedure ? itemAt(query.targets, 0).expression : undefined;
  const printing = { ...startPrinting(style), rangeNames: new Set([routine.name]) };
  const range = value && !('query' in value) ? undefined : quoteIdentifier(routine.name);
  for (const [index, { name }] of routine.arguments.entries()) {
    const named = name === undefined ? { name: `$${index + 1}` } : { range, name: quoteIdentifier(name) };
    printing.meanings.set(index + 1, { kind: 'name', ...named });
  }
  if (value) return finishAsOneLine(`RETURN ${bare(value, { ...printing, isOneLine: true }).text}`);
  const text = printQuery(query, { ...printing, indent: 1 }, { hidesNames: true, isConverted: true });
  return `BEGIN ATOMIC\n${finishLines(text)};\nEND`;
}

export function functionDefinition(routine: UserFunction, style: Style): string {
  const { scope } = style;
  const { home, isStrict, runsAsOwner } = routine;
  const kind = routine.procedure ? 'procedure' : 'function';
  const name = routine.isFunctionView ? quoteIdentifier(routine.name) : qualifiedName(routine, scope);
  const result = resultClause(routine, scope);
  return functionText([
    `CREATE OR REPLACE ${kind.toUpperCase()} ${name}(${argumentList(routine, style, true)})`,
    result && ` RETURNS ${result}`,
    routine.plugin ? ' LANGUAGE internal' : ' LANGUAGE sql',
    volatilityWord(routine) + (isStrict ? ' STRICT' : '') + (runsAsOwner ? ' SECURITY DEFINER' : ''),
    home.isPathSet && ` SET search_path TO ${home.searchPath.map(quoteLiteral).join(', ') || "''"}`,
    inlineBodyOf(routine, style) ?? `AS ${dollarQuoted(routine.sourceText, kind)}`,
  ]);
}

export function functionText(lines: readonly (string | undefined)[]): string {
  return `${lines.filter(Boolean).join('\n')}\n`;
}

export function volatilityWord({ volatility }: AnyFunction): string {
  return VOLATILITY_WORDS[volatility];
}

function dollarQuoted(text: string, word: string): string {
  let tag = `$${word}`;
  while (text.includes(tag)) tag += 'x';
  return `${tag}$${text}${tag}$`;
}

function isProcedure(routine: AnyFunction): boolean {
  return routine.kind === 'function' && routine.procedure !== undefined;
}

function isInput(mode: ParameterMode): boolean {
  return mode !== 'o' && mode !== 't';
}

function anyParametersOf(routine: AnyFunction, { snapshot }: NameScope): RoutineParameter[] {
  if (routine.kind === 'function') return parametersOf(routine);
  return (routine.allArguments ?? routine.arguments).map((oid, index) => ({
    name: routine.argumentNames?.[index] || undefined,
    mode: (routine.argumentModes?.[index] ?? 'i') as ParameterMode,
    type: sqlTypeOf(snapshot, oid),
  }));
}

function declaration({ name, type }: RoutineParameter, scope: NameScope): string {
  return (name === undefined ? '' : `${quoteIdentifier(name)} `) + formatTypeName(type, scope);
}

/** The binder packs a body's columns into one record. */
function withResultColumns({ body }: UserFunction): Query {
  const unpacked = (query: Query): Query => {
    if (query.kind === 'with') return { ...query, body: unpacked(query.body) };
    const row = query.kind === 'select' && query.targets.length === 1 ? query.targets[0]?.expression : undefined;
    if (query.kind !== 'select' || row?.kind !== 'record' || row.spelling) return query;
    // The binder's own ids are positive.
    const targets = row.fields.map((expression, index) => ({ id: -1 - index, expression }));
    return { ...query, targets, output: outputOf(targets) };
  };
  return unpacked(body);
}

function isOneValue(query: Query): query is Select {
  if (query.kind !== 'select' || query.targets.length !== 1) return false;
  return !(
    query.from ||
    query.where ||
    query.grouping ||
    query.series ||
    query.windows ||
    query.expansions ||
    query.limit ||
    query.offset
  );
}
