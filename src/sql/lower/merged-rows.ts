// As-of and window joins put the rows of both sides in one sequence by time, where a window call on each left row finds
// the right rows near it. That takes one sort, however many rows share a key.

import { required } from '../../errors/assert.ts';
import { TYPE } from '../../types/sql-type.ts';
import { findCommonType } from '../bind/resolve/common-type.ts';
import { unmodified } from '../bind/resolve/type-rules.ts';
import type { SideComparison, TimeCondition } from '../bind/series/time-condition.ts';
import { caseOf } from '../bind/trees/nodes.ts';
import { sourceColumns } from '../bind/trees/properties.ts';
import { selectOf, UNNAMED_COLUMN } from '../bind/trees/selects.ts';
import { and, columnOf, constant, isNotNull, subquerySource } from '../plan/build.ts';
import type { Expression } from '../plan/expression.ts';
import type { Column, Computed, Source } from '../plan/query.ts';
import { castTo, computed, newId } from './lowering.ts';

export interface Merge {
  readonly left: Source;
  readonly right: Source;
  readonly condition: TimeCondition;
  readonly time: Pick<SideComparison, 'left' | 'right'>;
}

/** Gathers the columns of the union of two sides. The left side's own keep their ids. */
export class MergedRows {
  readonly keys: readonly Expression[];
  /** NULL on a left row that can have no match. */
  readonly time: Expression;
  readonly isRight: Expression;
  private readonly columns: (Column & { readonly left: Expression; readonly right: Expression })[];

  constructor(private readonly merge: Merge) {
    const { left, condition, time } = merge;
    this.columns = sourceColumns(left).map((column) => ({
      id: column.id,
      type: column.type,
      left: columnOf(column),
      right: constant(null, column.type),
    }));
    const { ofLeft, equalities } = condition;
    const leftTime =
      ofLeft.length > 0
        ? caseOf([{ when: and(...ofLeft), result: time.left }], constant(null, time.left.type))
        : time.left;
    this.keys = equalities.map((pair) => this.add(pair.left, pair.right));
    this.time = this.add(leftTime, time.right);
    this.isRight = this.add(constant(false, TYPE.bool), constant(true, TYPE.bool));
  }

  /** A value of the right rows. */
  carry(value: Expression): Expression {
    return this.add(constant(null, value.type), value);
  }

  source(): Source {
    const { left, right, condition, time } = this.merge;
    const matchable = [time, ...condition.equalities].map((pair) => isNotNull(pair.right));
    // A distributed engine keeps a union on its workers only if a key has the same place in both sides.
    const isKey = ({ id }: Column): boolean => this.keys.some((key) => key.kind === 'column' && key.id === id);
    const columns = [...this.columns.filter(isKey), ...this.columns.filter((column) => !isKey(column))];
    const targetsOf = (side: 'left' | 'right'): Computed[] => columns.map((column) => computed(column[side]));
    return subquerySource({
      kind: 'union',
      all: true,
      left: selectOf(left, targetsOf('left')),
      right: { ...selectOf(right, targetsOf('right')), where: and(...matchable, ...condition.ofRight) },
      output: columns.map(({ id, type }) => ({ id, type, name: UNNAMED_COLUMN })),
    });
  }

  private add(one: Expression, other: Expression): Expression {
    const isAlike = one.type.oid === other.type.oid && one.type.typmod === other.type.typmod;
    const type = isAlike ? one.type : unmodified(required(findCommonType([one.type, other.type]), 'common type'));
    const id = newId();
    this.columns.push({ id, type, left: castTo(one, type), right: castTo(other, type) });
    return columnOf({ id, type });
  }
}
