// Taking arrays apart into rows, and putting results together again.
import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { SqlType } from '../../../types/sql-type.ts';
import { typeSql } from '../stored-type.ts';
import { textLiteral } from './literals.ts';
import { NeedsGateway, type Printed, repeatable } from './printed.ts';
import { exactText } from './records.ts';
import { outputName, type Scope } from './scope.ts';

export interface Elements {
  /** An item of FROM. */
  readonly sql: string;
  /** An element of each array, and each other value as it is. */
  readonly values: readonly Printed[];
  /** An int8, from 1. */
  readonly position: string;
  /** Fails in place of giving the result if the arrays are not equally long. */
  checked(result: string, type: SqlType): string;
}

/** Runs through arrays in step. At least one of the values is an array. */
export function elementsOf(values: readonly Printed[], { printer }: Scope): Elements {
  const alias = printer.newAlias();
  const arrays = values.filter(({ type }) => type.element);
  if (arrays.some(({ type }) => type.element?.element)) throw new NeedsGateway('an array of vectors');
  const names = [...arrays, undefined].map((_array, index) => outputName(index));
  const lengths = arrays.map((array) => `cardinality(${repeatable(array)})`);
  let taken = 0;
  return {
    sql: `unnest(${arrays.map(({ sql }) => sql).join(', ')}) WITH ORDINALITY ${alias} (${names.join(', ')})`,
    values: values.map((value) =>
      value.type.element ? { sql: `${alias}.${names[taken++]}`, type: value.type.element } : value,
    ),
    position: `${alias}.${names.at(-1)}`,
    checked(result, type) {
      if (arrays.length === 1) return result;
      const differs = lengths
        .slice(1)
        .map((length) => `${length} <> ${lengths[0]}`)
        .join(' OR ');
      const error = new SqlError('array_subscript_error', 'arrays must have the same number of elements');
      return `(CASE WHEN ${differs} THEN ${printer.raise(error, type, `(${differs})`)} ELSE ${result} END)`;
    },
  };
}

/** NULL if one of the arrays among the values is. */
export function unlessNull(values: readonly Printed[], result: string): string {
  const areKnown = values.flatMap((value) => (value.type.element ? [`${repeatable(value)} IS NOT NULL`] : []));
  return `(CASE WHEN ${areKnown.join(' AND ')} THEN ${result} END)`;
}

/** The elements as an array of one dimension that starts at 1. */
export function listOf(array: Printed): string {
  const sql = repeatable(array);
  return `(CASE WHEN ${isOrdinary(sql)} THEN ${sql} ELSE ARRAY(SELECT unnest(${sql})) END)`;
}

function isOrdinary(array: string): string {
  return `(array_ndims(${array}) = 1 AND array_lower(${array}, 1) = 1)`;
}

/**
 * The results for some rows, with the dimensions of the models one after another. `rows` is what follows the select
 * list. No function of the cluster reshapes an array, so for an unusual shape the results are written into its text.
 */
export function gathered(result: Printed, rows: string, models: readonly Printed[], { printer }: Scope): string {
  const dimension = printer.newAlias();
  const shape = (measure: string): string =>
    models
      .map(
        ({ sql }) =>
          `ARRAY(SELECT ${measure}(${sql}, ${dimension}) FROM generate_series(1, array_ndims(${sql})) ${dimension})`,
      )
      .join(' || ');
  const template = `array_fill('%s'::text, ${shape('array_length')}, ${shape('array_lower')})::text`;
  const escaped = `regexp_replace(${exactText(result, printer)}, ${textLiteral('["\\\\]')}, ${textLiteral('\\\\\\&')}, 'g')`;
  const fields = `ARRAY(SELECT COALESCE('"' || ${escaped} || '"', 'NULL') ${rows})`;
  const areEmpty = models.map(({ sql }) => `cardinality(${sql}) = 0`);
  const isUsual = [...areEmpty, ...(models.length === 1 ? [isOrdinary(itemAt(models, 0).sql)] : [])].join(' OR ');
  return `(CASE WHEN ${isUsual} THEN ARRAY(SELECT ${repeatable(result)} ${rows})
    ELSE format(${template}, VARIADIC ${fields})::${typeSql(result.type)}[] END)`;
}
