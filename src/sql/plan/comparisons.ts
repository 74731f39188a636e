// What a filter says about single values, for those who use it to skip data.
import { itemAt } from '../../errors/assert.ts';
import { routineName } from './build.ts';
import type { Expression, Routine } from './expression.ts';
import type { ColumnId, Join, Source } from './query.ts';
import { operandsOf } from './walk.ts';

export type Ordering = '=' | '<' | '<=' | '>' | '>=';

/** The value stands in this order to at least one of the limits, which are the same for every row. An array stands for its elements. */
export interface Comparison {
  readonly value: Expression;
  readonly operator: Ordering;
  readonly limits: readonly Expression[];
}

export type ColumnTest = (id: ColumnId) => boolean;

const FIXED_KINDS: readonly Expression['kind'][] = ['constant', 'parameter', 'cast', 'call', 'array'];
const MIRRORED: Readonly<Record<Ordering, Ordering>> = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=']);

/** The operator, if the routine is one of the six comparisons. */
export function comparisonOperatorOf(routine: Pick<Routine, 'signature'>): string | undefined {
  const name = routineName(routine.signature);
  return COMPARISONS.has(name) ? name : undefined;
}

/** Those that hold for every row that passes the filter. A known column, such as a function's argument, can be a limit. */
export function comparisonsIn(filter: Expression, isKnown: ColumnTest = () => false): Comparison[] {
  if (filter.kind === 'and') return filter.operands.flatMap((operand) => comparisonsIn(operand, isKnown));
  if (filter.kind === 'or') return sharedEquality(filter.operands.map((operand) => comparisonsIn(operand, isKnown)));
  if (filter.kind === 'let') {
    const bindings = new Map(filter.bindings.map(({ id, value }) => [id, value]));
    const inside = comparisonsIn(filter.body, (id) => !bindings.has(id) && isKnown(id));
    return inside.flatMap((found) => outsideOf(bindings, found));
  }
  return candidatesIn(filter).filter(({ limits }) => limits.every((limit) => isFixed(limit, isKnown)));
}

function candidatesIn(filter: Expression): Comparison[] {
  if (filter.kind === 'in') return [{ value: filter.operand, operator: '=', limits: filter.items }];
  if (filter.kind === 'arrayComparison') {
    const isMembership = filter.quantifier === 'any' && routineName(filter.operator.signature) === '=';
    return isMembership ? [{ value: filter.left, operator: '=', limits: [filter.array] }] : [];
  }
  if (filter.kind !== 'call') return [];
  const [left, right] = filter.arguments;
  const operator = routineName(filter.routine.signature);
  if (!left || !right || !isOrdering(operator)) return [];
  return [
    { value: left, operator, limits: [right] },
    { value: right, operator: MIRRORED[operator], limits: [left] },
  ];
}

function isOrdering(name: string): name is Ordering {
  return Object.hasOwn(MIRRORED, name);
}

function isFixed(value: Expression, isKnown: ColumnTest): boolean {
  if (value.kind === 'column') return isKnown(value.id);
  return FIXED_KINDS.includes(value.kind) && operandsOf(value).every((operand) => isFixed(operand, isKnown));
}

/** `a = 1 OR a = 2` is `a IN (1, 2)`. */
function sharedEquality(alternatives: readonly Comparison[][]): Comparison[] {
  const equalities = alternatives.map((list) => list.filter(({ operator }) => operator === '='));
  return (equalities[0] ?? []).flatMap((first) => {
    const matches = equalities.flatMap((list) => list.find(({ value }) => isSameValue(value, first.value)) ?? []);
    return matches.length === equalities.length ? { ...first, limits: matches.flatMap(({ limits }) => limits) } : [];
  });
}

function outsideOf(bindings: ReadonlyMap<ColumnId, Expression>, found: Comparison): Comparison[] {
  const isBound = (value: Expression): boolean =>
    value.kind === 'column' ? bindings.has(value.id) : operandsOf(value).some(isBound);
  const { value } = found;
  const bound = value.kind === 'column' ? bindings.get(value.id) : undefined;
  if (bound) return [{ ...found, value: bound }];
  return isBound(value) ? [] : [found];
}

/** For columns, constants, casts and calls. It takes any other two for different. */
export function isSameValue(left: Expression, right: Expression): boolean {
  if (left.type.oid !== right.type.oid) return false;
  if (left.kind === 'column' && right.kind === 'column') return left.id === right.id;
  if (left.kind === 'constant' && right.kind === 'constant') return Object.is(left.value, right.value);
  const isSameStep =
    (left.kind === 'cast' && right.kind === 'cast' && left.type.typmod === right.type.typmod) ||
    (left.kind === 'call' && right.kind === 'call' && left.routine.signature === right.routine.signature) ||
    (left.kind === 'userCall' && right.kind === 'userCall' && left.function === right.function);
  if (!isSameStep) return false;
  const [ours, theirs] = [operandsOf(left), operandsOf(right)];
  return ours.length === theirs.length && ours.every((operand, index) => isSameValue(operand, itemAt(theirs, index)));
}

/**
 * The conditions that a row of one side must be able to pass to count, given those on the join's rows. An outer join's own
 * narrows only the side that it may leave out, and the others only a side that it never fills with NULLs.
 */
export function conditionsOnSide(join: Join, side: Source, conditions: readonly Expression[]): Expression[] {
  const [own, other] = side === join.left ? ['left', 'right'] : ['right', 'left'];
  const keeps = (name: string | undefined): boolean => join.type === name || join.type === 'full';
  return [...(keeps(other) ? [] : conditions), ...(keeps(own) || !join.condition ? [] : [join.condition])];
}
