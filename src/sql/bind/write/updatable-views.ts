import { required } from '../../../errors/assert.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { STREAM_OFFSET } from '../../../metastore/streams.ts';
import { subquerySource } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Query } from '../../plan/query.ts';
import { caseOf, testOf } from '../trees/nodes.ts';
import { extend } from '../trees/selects.ts';

const NOT_SINGLE = 'that do not select from a single table or view';

/** A condition that rows written through a view must meet. */
export interface ViewCheck {
  readonly view: string;
  readonly condition: Expression;
}

/** A sentence that says why a view with this query cannot be written to, if it cannot. */
export function obstacleToUpdates(query: Query, snapshot: Snapshot): string | undefined {
  const kind = unwritableKind(query, snapshot);
  return kind && `Views ${kind} are not automatically updatable.`;
}

function unwritableKind(query: Query, snapshot: Snapshot): string | undefined {
  if (query.kind === 'with') return 'containing WITH';
  if (query.kind !== 'select') return query.kind === 'values' ? NOT_SINGLE : 'containing UNION, INTERSECT, or EXCEPT';
  if (query.distinctOn) return 'containing DISTINCT';
  if (query.grouping?.keys.length) return 'containing GROUP BY';
  if (query.having) return 'containing HAVING';
  if (query.limit ?? query.offset) return 'containing LIMIT or OFFSET';
  if (query.grouping) return 'that return aggregate functions';
  if (query.series) return 'that depend on the order of rows';
  if (query.windows) return 'that return window functions';
  if (query.expansions) return 'that return set-returning functions';
  const { from } = query;
  if (from?.kind === 'table' && from.columns.some(({ number }) => number === STREAM_OFFSET.number)) {
    return 'that read the offset of a stream table';
  }
  const isWritable =
    from?.kind === 'view' || (from?.kind === 'table' && !snapshot.get(from.table, 'table').materialized);
  return isWritable ? undefined : NOT_SINGLE;
}

/**
 * Makes the rows fail where one of the checks does. That is part of computing the column `carrier`, since a filter
 * could be applied early, to rows that are never written.
 */
export function withViewChecks(rows: Query, checks: readonly ViewCheck[], carrier: number | undefined): Query {
  if (checks.length === 0 || carrier === undefined) return rows;
  const all = extend(subquerySource(rows), []);
  const { expression: value } = required(
    all.targets.find(({ id }) => id === carrier),
    'column of the new row',
  );
  const branches = checks.map(({ view, condition }) => {
    const message = `new row violates check option for view "${view}"`;
    const result: Expression = { kind: 'raise', condition: 'with_check_option_violation', message, type: value.type };
    return { when: testOf('true', condition, true), result };
  });
  const checked = { id: carrier, expression: caseOf(branches, value) };
  return { ...all, targets: all.targets.map((target) => (target.id === carrier ? checked : target)) };
}
