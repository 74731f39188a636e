import type { Row } from '../../types/value.ts';
import type { Query, Select } from './query.ts';

const PLAIN_PARTS: ReadonlySet<string> = new Set<keyof Select>(['kind', 'targets', 'output']);

const knownRows = new WeakMap<Query, Row | undefined>();

/** The one row of a query that only lists constants. Pools send `SELECT 1` before every use of a connection. */
export function literalRowOf(query: Query): Row | undefined {
  if (query.kind !== 'select' || query.from) return undefined;
  if (!knownRows.has(query)) knownRows.set(query, findRow(query));
  return knownRows.get(query);
}

function findRow(select: Select): Row | undefined {
  const isAbsent = (part: unknown): boolean => part === undefined || (Array.isArray(part) && part.length === 0);
  if (!Object.entries(select).every(([name, part]) => PLAIN_PARTS.has(name) || isAbsent(part))) return undefined;
  const row = select.targets.flatMap(({ id, expression }, index) =>
    expression.kind === 'constant' && select.output[index]?.id === id ? [expression.value] : [],
  );
  return row.length === select.targets.length ? row : undefined;
}
