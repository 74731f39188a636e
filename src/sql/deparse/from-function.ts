import { quoteIdentifier } from '../../../catalog/keywords.ts';
import { itemAt } from '../../errors/assert.ts';
import { OID } from '../../types/sql-type.ts';
import type { Expression } from '../plan/expression.ts';
import type { FunctionScan, ScannedFunction } from '../plan/query.ts';
import { definitionOf } from './calls.ts';
import { exactTypeName } from './constants.ts';
import { looksLikeCall } from './parentheses.ts';
import { type Printing, shown, shownList } from './printing.ts';
import type { Range } from './ranges.ts';

/** The columns are always named, since a function's own names depend on how it is called. */
export function printFunctionScan(scan: FunctionScan, range: Range, printing: Printing): string {
  const { functions, ordinality } = scan;
  const alias = quoteIdentifier(range.name);
  const names = range.columnNames.map(quoteIdentifier);
  const first = itemAt(functions, 0);
  if (functions.length === 1 && ordinality === undefined && needsDefinitions(first, printing)) {
    return `${asCall(first.expression, printing)} ${alias}(${definitions(first, names, printing)})`;
  }
  const numbered = ordinality === undefined ? '' : ' WITH ORDINALITY';
  return `${printFunctions(functions, printing)}${numbered} ${alias}(${names.join(', ')})`;
}

function printFunctions(functions: readonly ScannedFunction[], printing: Printing): string {
  const first = itemAt(functions, 0);
  if (functions.length === 1 && !needsDefinitions(first, printing)) return asCall(first.expression, printing);
  const arrays = functions.flatMap(({ expression }) =>
    expression.kind === 'call' && expression.routine.signature === 'unnest(anyarray)' ? expression.arguments : [],
  );
  if (arrays.length === functions.length && !functions.some((scanned) => needsDefinitions(scanned, printing))) {
    return `UNNEST(${shownList(arrays, printing)})`;
  }
  const items = functions.map((scanned) => {
    const call = asCall(scanned.expression, printing);
    const names = (scanned.expression.type.fields ?? []).map(({ name }) => quoteIdentifier(name));
    return needsDefinitions(scanned, printing) ? `${call} AS (${definitions(scanned, names, printing)})` : call;
  });
  return `ROWS FROM(${items.join(', ')})`;
}

function needsDefinitions({ expression }: ScannedFunction, { scope }: Printing): boolean {
  if (expression.type.oid !== OID.record) return false;
  if (expression.kind === 'userCall') {
    const { plugin, result } = scope.snapshot.get(expression.function, 'function');
    return plugin !== undefined && !result.fields;
  }
  return expression.kind !== 'call' || !definitionOf(expression.routine).argumentModes?.includes('o');
}

function definitions({ columns }: ScannedFunction, names: readonly string[], { scope }: Printing): string {
  return columns.map(({ type }, index) => `${names[index]} ${exactTypeName(type, scope)}`).join(', ');
}

function asCall(expression: Expression, printing: Printing): string {
  const printed = shown(expression, printing);
  return looksLikeCall(printed)
    ? printed.text
    : `CAST(${printed.text} AS ${exactTypeName(expression.type, printing.scope)})`;
}
