import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt, required } from '../../../errors/assert.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { AggregateCall, ColumnId, Grouping, Ordering } from '../../../sql/plan/query.ts';
import { OID, TYPE } from '../../../types/sql-type.ts';
import { printAggregate } from './aggregates/aggregate.ts';
import { type AggregateSite, type PartClauses, partSql, type Ranks } from './aggregates/aggregate-site.ts';
import { printQuotientSum } from './aggregates/quotient-sums.ts';
import { oneRow } from './function-scan.ts';
import { isOwnKey, keyOf, sortKeyOf } from './keys.ts';
import { Layer } from './layer.ts';
import { type Printed, renamed, stored } from './printed.ts';
import { printModerate } from './quick-floats.ts';
import type { Scope } from './scope.ts';

export interface Stage {
  readonly rows: string;
  readonly scope: Scope;
}

const ASCENDING = { descending: false, nullsFirst: false };

/** Their result does not depend on duplicates. */
const BLIND_TO_DUPLICATES = new Set(['min', 'max', 'bool_and', 'bool_or', 'every', 'bit_and', 'bit_or']);

/** `outer` is the scope without the grouped source's columns. */
export function printGrouping(grouping: Grouping, input: Stage, outer: Scope): Stage {
  return new GroupingPrinter(grouping, input.scope, outer).print(input.rows);
}

/** Prints an aggregate's operand so that a row that its FILTER leaves out cannot make it fail. */
export function printFiltered(expression: Expression, filter: Printed | undefined, scope: Scope): Printed {
  const value = scope.print(expression);
  if (!filter || value.constant || expression.kind === 'column' || filter.traits?.has('volatile')) return value;
  return { ...value, sql: `(CASE WHEN ${filter.sql} THEN ${value.sql} END)` };
}

class GroupingPrinter {
  private readonly inputs: Layer;
  /** What is computed from `inputs` before the grouping: derived keys, and marks for DISTINCT. */
  private readonly derived: Layer;
  private readonly results: Layer;
  private readonly keyNames = new Map<ColumnId, string>();
  /**
   * In a correlated query the engine gives no row for the empty grouping set of an empty input. There a padding row
   * stands in, and this column is true on the real ones.
   */
  private readonly isReal: string | undefined;

  constructor(
    private readonly grouping: Grouping,
    private readonly scope: Scope,
    private readonly outer: Scope,
  ) {
    this.inputs = new Layer(scope.printer);
    this.derived = new Layer(scope.printer);
    this.results = new Layer(scope.printer);
    const needsPadding =
      outer.hasColumns() && grouping.keys.length > 0 && grouping.sets?.some((set) => set.length === 0);
    this.isReal = needsPadding ? this.inputs.addNew('true') : undefined;
  }

  print(rows: string): Stage {
    const { keys, aggregates, masks = [] } = this.grouping;
    const keyed = this.outer.with(keys.map(({ id, expression }) => [id, this.addKey(id, expression)]));
    const scope = keyed.with([
      ...aggregates.map((call) => [call.id, this.addAggregate(call, keyed)] as const),
      ...masks.map(({ id, keys: maskKeys }) => [id, this.addMask(maskKeys)] as const),
    ]);
    // Without keys, only an aggregate makes the engine give exactly one row.
    if (keys.length === 0) this.results.addSql('count(*)');
    const padding = this.isReal ? `${oneRow(this.outer)} LEFT JOIN ` : '';
    const input = this.derived.extend(`FROM ${padding}(${this.inputs.select(rows)})${padding && ' ON true'}`);
    return { rows: `FROM (${this.results.select(`${input} ${this.groupBy()}`)})`, scope };
  }

  private groupBy(): string {
    const { keys, sets } = this.grouping;
    const list = (ids: readonly ColumnId[]): string => ids.map((id) => this.keyName(id)).join(', ');
    if (!sets) return keys.length > 0 ? `GROUP BY ${list(keys.map(({ id }) => id))}` : '';
    const groupBy = `GROUP BY GROUPING SETS (${sets.map((set) => `(${list(set)})`).join(', ')})`;
    return this.isReal ? `${groupBy} HAVING count(${this.isReal}) > 0 OR ${this.isCurrentSet([])}` : groupBy;
  }

  private isCurrentSet(set: readonly ColumnId[]): string {
    const tests = this.grouping.keys.map(({ id }) => `grouping(${this.keyName(id)}) = ${set.includes(id) ? 0 : 1}`);
    return tests.join(' AND ') || 'true';
  }

  private keyName(id: ColumnId): string {
    return required(this.keyNames.get(id), `grouping key ${id}`);
  }

  private addKey(id: ColumnId, expression: Expression): Printed {
    const printed = this.scope.printer.assumptions.beforeFirstRow(() => this.scope.print(expression));
    const value = renamed(printed, this.inputs.addNew(printed.sql));
    if (isOwnKey(value, 'equality')) {
      this.keyNames.set(id, value.sql);
      return this.results.add(value);
    }
    const key = this.derived.addNew(keyOf(this.scope.printer, value, 'equality'));
    this.keyNames.set(id, key);
    const first = `first(${value.sql})`;
    return this.results.add(
      renamed(value, this.grouping.sets ? `CASE WHEN grouping(${key}) = 0 THEN ${first} END` : first),
    );
  }

  private addMask(keys: readonly ColumnId[]): Printed {
    const mask = `CAST(grouping(${keys.map((id) => this.keyName(id)).join(', ')}) AS INTEGER)`;
    return this.results.add(stored(mask, TYPE.int4));
  }

  private addAggregate(call: AggregateCall, keyed: Scope): Printed {
    const { printer } = this.scope;
    const filter = call.filter && this.scope.print(call.filter);
    const filterName = filter ? this.inputs.add(filter).sql : this.isReal;
    const quotientSum = printer.assumptions.beforeFirstRow(() =>
      printQuotientSum(call, {
        printer,
        print: (expression) => printFiltered(expression, filter, this.scope),
        layers: [this.inputs, this.derived],
        part: (name, sqls) => this.results.addSql(partSql(name, sqls, { filter: filterName, sortKeys: [] })),
      }),
    );
    if (quotientSum) return quotientSum;
    const input = (expression: Expression): Printed => {
      const value = printer.assumptions.beforeFirstRow(() => printFiltered(expression, filter, this.scope));
      return { ...this.inputs.addUnlessConstant(value), magnitude: value.magnitude };
    };
    const orderings = call.orderBy ?? [];
    const sorted = orderings.map(({ expression }) => input(expression));
    const isOrderedSet = builtinFunction(call.routine.oid)?.aggregateKind !== 'n';
    const operands = isOrderedSet ? sorted : call.arguments.map(input);

    const sortKeys = sorted.flatMap((value, index) =>
      value.constant ? [] : [sortKeyOf(printer, value, itemAt(orderings, index))],
    );
    const plain = { filter: filterName, sortKeys };
    const name = routineName(call.routine.signature);
    if (call.distinct && name === 'count') {
      const key = keyOf(printer, itemAt(operands, 0), 'equality');
      return stored(this.results.addSql(partSql(name, [key], { ...plain, isDistinct: true })), TYPE.int8);
    }
    const part: AggregateSite['part'] =
      call.distinct && !BLIND_TO_DUPLICATES.has(name)
        ? this.distinctPart(name, operands, plain)
        : (partName, partOperands, options) => this.results.addSql(partSql(partName, partOperands, plain, options));
    return printAggregate({
      printer,
      routine: call.routine,
      type: call.type,
      operands,
      direct: isOrderedSet ? keyed.printAll(call.arguments) : [],
      orderings,
      part,
      moderate: (value) => (call.distinct ? undefined : printModerate(printer, value)),
      rankRows: this.grouping.sets
        ? undefined
        : () => this.rankRows(itemAt(operands, 0), itemAt(orderings, 0), plain.filter),
    });
  }

  private rankRows(value: Printed, { descending }: Ordering, filter: string | undefined): Ranks {
    const keys = this.grouping.keys.map(({ id }) => this.keyName(id));
    const counted = `CASE WHEN ${filter ?? 'true'} AND ${value.sql} IS NOT NULL THEN 1 END`;
    // The rows that do not count come last.
    const order = filter ? [`${counted} NULLS LAST`] : [];
    if (!value.constant) order.push(sortKeyOf(this.scope.printer, value, { descending, nullsFirst: false }));
    const window = [
      keys.length > 0 ? `PARTITION BY ${keys.join(', ')}` : '',
      order.length > 0 ? `ORDER BY ${order.join(', ')}` : '',
    ].join(' ');
    const whole = 'ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING';
    return {
      rank: this.derived.addSql(`row_number() OVER (${window})`),
      count: this.derived.addSql(`count(${counted}) OVER (${window} ${whole})`),
    };
  }

  private distinctPart(aggregate: string, operands: readonly Printed[], plain: PartClauses): AggregateSite['part'] {
    const { printer } = this.scope;
    const varying = operands.filter(({ constant }) => !constant);
    // PostgreSQL finds duplicates by sorting, and users have come to expect that order.
    const sortKeys = [...plain.sortKeys, ...varying.map((value) => sortKeyOf(printer, value, ASCENDING))];
    if (isDistinctInEngine(aggregate, operands)) {
      const clauses = { ...plain, sortKeys: sortKeys.slice(0, 1), isDistinct: true };
      return (name, sqls, options) => this.results.addSql(partSql(name, sqls, clauses, options));
    }

    // Else only the first row of each value counts, and which row that is depends on the grouping set.
    const allKeys = this.grouping.keys.map(({ id }) => id);
    const valueKeys = [plain.filter ?? 'true', ...varying.map((value) => keyOf(printer, value, 'equality'))];
    const sets = (this.grouping.sets ?? [allKeys]).map((set) => {
      const partition = [...set.map((id) => this.keyName(id)), ...valueKeys].join(', ');
      const isFirst = this.derived.addSql(`row_number() OVER (PARTITION BY ${partition}) = 1`);

      const filter = plain.filter ? `${plain.filter} AND ${isFirst}` : isFirst;
      return { isCurrent: this.isCurrentSet(set), clauses: { sortKeys, filter } };
    });
    return (name, sqls, options) => {
      const arms = sets.map(
        ({ isCurrent, clauses }) => `WHEN ${isCurrent} THEN ${partSql(name, sqls, clauses, options)}`,
      );
      return this.results.addSql(`CASE ${arms.join(' ')} END`);
    };
  }
}

/** Whether every part of the aggregate takes the operand as it is, so that the engine's own DISTINCT is right. */
function isDistinctInEngine(name: string, [value, separator]: readonly Printed[]): boolean {
  if (!value || !isOwnKey(value, 'order') || value.constant) return false;
  if (name === 'string_agg') return value.type.oid === OID.text && typeof separator?.constant?.value === 'string';
  if (name === 'array_agg') return !value.decimal && !value.type.element && !value.type.fields;
  return name === 'sum' || name === 'avg';
}
