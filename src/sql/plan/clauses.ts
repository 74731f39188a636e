import type { Select } from './query.ts';

/** Whether a selection has no clause but those named, its targets and its output. It holds for clauses yet to be added. */
export function hasOnly(select: Select, ...allowed: readonly (keyof Select)[]): boolean {
  const { kind, targets, output, ...clauses } = select;
  return Object.entries(clauses).every(([name, clause]) => allowed.includes(name as keyof Select) || isAbsent(clause));
}

function isAbsent(clause: unknown): boolean {
  return clause === undefined || (Array.isArray(clause) && clause.length === 0);
}
