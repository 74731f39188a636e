import type { PrintedSortKey } from './keys.ts';
import type { Printed } from './printed.ts';
import type { Scope } from './scope.ts';

/** One call of an aggregate, in a GROUP BY or over a window. */
export interface AggregateSite {
  /** For an ordered-set aggregate, the direct arguments. */
  readonly operands: readonly Printed[];
  readonly orderBy: readonly PrintedSortKey[];
  readonly isDistinct?: boolean;
  readonly filter?: string;
  /** The window, without its parentheses. */
  readonly over?: string;
}

/** Makes an aggregate that the cluster lacks from those that it has. */
export type OwnAggregate = (site: AggregateSite, operands: readonly [Printed, Printed], scope: Scope) => string;

/** One of the cluster's aggregates over the call's rows, or over those of them that also meet `where`. */
export function partSql(
  site: AggregateSite,
  name: string,
  operands: string,
  { where }: { where?: string } = {},
): string {
  const filters = [site.filter, where].filter((filter) => filter !== undefined);
  const filter = filters.length > 0 ? ` FILTER (WHERE ${filters.join(' AND ')})` : '';
  const over = site.over === undefined ? '' : ` OVER (${site.over})`;
  return `${name}(${site.isDistinct ? 'DISTINCT ' : ''}${operands})${filter}${over}`;
}
