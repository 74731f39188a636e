// The cluster reads a table by its partitions, its shards and its free space, and so in no useful order. But rows that
// are written again, to a table or to a file, must keep theirs, since `last(price)` and its kin go by it.
import type { Snapshot } from '../../metastore/snapshot.ts';
import { isVolatile } from '../../sql/bind/trees/properties.ts';
import { extend } from '../../sql/bind/trees/selects.ts';
import { subquerySource } from '../../sql/plan/build.ts';
import type { Cte, Query, Select, Source } from '../../sql/plan/query.ts';
import { walkQuery } from '../../sql/plan/walk.ts';
import type { QueryContext } from '../engine.ts';

interface Around {
  readonly snapshot: Snapshot;
  readonly ctes: readonly Cte[];
}

/** A query that passes on a table's rows in no order of its own becomes time-series SQL, which keeps theirs. */
export function inRowOrder(query: Query, { functions }: QueryContext): Query {
  const passesOn = passesTableRows(query, { snapshot: functions.scope.snapshot, ctes: [] });
  return passesOn && !locksThroughView(query) ? asSeries(query) : query;
}

/** `TOP 10` means the first ten. The index on the row ids finds those of one table without a sort. */
export function picksRowsOfOneSource(query: Query): boolean {
  return query.kind === 'select' && Boolean(query.limit || query.offset) && query.from?.kind !== 'join';
}

function asSeries(query: Query): Query {
  if (query.kind === 'select') return { ...query, series: {} };
  if (query.kind !== 'with') return asSeries(extend(subquerySource(query), []));
  const body = asSeries(query.body);
  return { ...query, body, output: body.output };
}

function passesTableRows(query: Query, around: Around): boolean {
  switch (query.kind) {
    case 'select': {
      const { from, series, orderBy, grouping, distinctOn, expansions } = query;
      const rearranges = series || orderBy?.length || grouping || distinctOn || expansions?.length;
      return from !== undefined && !rearranges && !stopsCallsAtLimit(query, around) && holdsTableRows(from, around);
    }
    case 'union':
      return query.all && (passesTableRows(query.left, around) || passesTableRows(query.right, around));
    case 'with':
      return passesTableRows(query.body, { ...around, ctes: [...around.ctes, ...query.ctes] });
    default:
      return false;
  }
}

/** Under a sort, `WHERE pg_try_advisory_lock(id) LIMIT 1` would lock every row. */
function stopsCallsAtLimit({ where, limit }: Select, { snapshot }: Around): boolean {
  return limit !== undefined && where !== undefined && isVolatile(where, snapshot);
}

function holdsTableRows(source: Source, around: Around): boolean {
  switch (source.kind) {
    case 'table':
      return true;
    case 'join':
      return holdsTableRows(source.left, around) || holdsTableRows(source.right, around);
    case 'subquery':
      return passesTableRows(source.query, around);
    case 'view':
      return passesTableRows(around.snapshot.get(source.view, 'view').query, { ...around, ctes: [] });
    case 'cte': {
      const cte = around.ctes.find(({ id }) => id === source.cte);
      return cte !== undefined && !cte.recursive && passesTableRows(cte.query, around);
    }
    default:
      return false;
  }
}

/** Such a scan has its own columns after the view's, where those of the order would go. */
function locksThroughView(query: Query): boolean {
  let isFound = false;
  walkQuery(query, {
    source(source): void {
      isFound ||= source.kind === 'view' && source.locking !== undefined;
    },
  });
  return isFound;
}
