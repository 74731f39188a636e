import type { Row } from '../../types/value.ts';
import { hasOnly } from './clauses.ts';
import type { Query, Select } from './query.ts';

const knownRows = new WeakMap<Query, Row | undefined>();

/** The one row of a query that only lists constants. Pools send `SELECT 1` before every use of a connection. */
export function literalRowOf(query: Query): Row | undefined {
  if (query.kind !== 'select' || query.from) return undefined;
  if (!knownRows.has(query)) knownRows.set(query, findRow(query));
  return knownRows.get(query);
}

function findRow(select: Select): Row | undefined {
  if (!hasOnly(select)) return undefined;
  const row = select.targets.flatMap(({ id, expression }, index) =>
    expression.kind === 'constant' && select.output[index]?.id === id ? [expression.value] : [],
  );
  return row.length === select.targets.length ? row : undefined;
}
