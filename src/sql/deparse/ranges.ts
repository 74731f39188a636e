// Gives each item of FROM a name that no other in sight has, and each of its columns a name that no other of it has.

import { quoteIdentifier } from '../../../catalog/keywords.ts';
import { STORAGE_COLUMNS, type SystemRelation, systemRelation } from '../../../catalog/relations.ts';
import { itemAt, required } from '../../errors/assert.ts';
import { unsupported } from '../../errors/sql-error.ts';
import type { Relation } from '../../metastore/objects.ts';
import { STREAM_OFFSET } from '../../metastore/streams.ts';
import type { Oid } from '../../types/sql-type.ts';
import { truncateName } from '../parse/identifiers.ts';
import type { ColumnId, FunctionScan, Join, Source } from '../plan/query.ts';
import type { Printing } from './printing.ts';

export type Leaf = Exclude<Source, Join>;

export interface Range {
  readonly name: string;
  readonly columnNames: readonly string[];
  /** The names differ from those that the columns would have without a list. */
  readonly listsColumns: boolean;
}

export type Ranges = ReadonlyMap<Source, Range>;

interface LeafColumn {
  readonly name: string;
  /** Absent for a table's column that the query does not read. */
  readonly id?: ColumnId;
}

const SEQUENCE_STATE = 'sluice_sequence_state(regclass)';

/** What the binder wrapped in a subquery of its own. */
export function wrappedSource(source: Source): Source | undefined {
  const isWrapper = source.kind === 'subquery' && source.spelling?.wraps !== undefined;
  return isWrapper && source.query.kind === 'select' ? source.query.from : undefined;
}

export function leavesOf(source: Source | undefined): Leaf[] {
  if (!source) return [];
  if (source.kind === 'join') return [...leavesOf(source.left), ...leavesOf(source.right)];
  return source.kind === 'subquery' && source.spelling?.wraps ? leavesOf(wrappedSource(source)) : [source];
}

/** Names the leaves, and makes their columns known. */
export function nameRanges(source: Source | undefined, outer: Printing): { ranges: Ranges; printing: Printing } {
  const rangeNames = new Set(outer.rangeNames);
  const ranges = new Map<Source, Range>();
  for (const leaf of leavesOf(source)) {
    if (leaf.kind === 'staged') throw unsupported('showing the rows of a write as a query');
    const name = claimName(leaf.alias ?? ownName(leaf, outer), rangeNames);
    const columns = columnsOf(leaf, outer);
    const columnNames = distinctNames(
      columns.map((column, index) => leaf.spelling?.columnNames?.[index] ?? column.name),
    );
    for (const [index, { id }] of columns.entries()) {
      if (id === undefined) continue;
      const column = quoteIdentifier(itemAt(columnNames, index));
      outer.meanings.set(id, { kind: 'name', range: quoteIdentifier(name), name: column, rangeWidth: columns.length });
    }
    for (const { id, name: column } of hiddenColumnsOf(leaf)) {
      if (id !== undefined) outer.meanings.set(id, { kind: 'name', range: quoteIdentifier(name), name: column });
    }
    const listsColumns = columns.some((column, index) => column.name !== columnNames[index]);
    ranges.set(leaf, { name, columnNames, listsColumns });
  }
  return { ranges, printing: { ...outer, rangeNames } };
}

export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => claimName(name, taken));
}

/** A sequence in FROM is a call of the function that reads it. */
export function scannedSequence({ functions, spelling }: FunctionScan, { scope }: Printing): Relation | undefined {
  const call = functions[0]?.expression;
  const sequence = call?.kind === 'call' && call.routine.signature === SEQUENCE_STATE ? call.arguments[0] : undefined;
  const isImplied = sequence?.kind === 'constant' && spelling?.name === undefined;
  return isImplied ? scope.snapshot.get(sequence.value as Oid, 'sequence') : undefined;
}

export function scannedSystemRelation({ relation }: Extract<Source, { kind: 'system' }>): SystemRelation {
  return required(systemRelation(relation), `system relation ${relation}`);
}

function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 1; taken.has(name); number++) {
    const prefix = `${number}_`;
    name = `${truncateName(prefix + wanted).slice(prefix.length)}_${number}`;
  }
  taken.add(name);
  return name;
}

function ownName(leaf: Leaf, printing: Printing): string {
  const { snapshot } = printing.scope;
  switch (leaf.kind) {
    case 'table':
      return snapshot.get(leaf.table, 'table').name;
    case 'view':
      return snapshot.get(leaf.view, 'view').name;
    case 'system':
      return scannedSystemRelation(leaf).name;
    case 'cte':
      return required(printing.ctes.get(leaf.cte), 'WITH item').name;
    case 'function':
      return scannedSequence(leaf, printing)?.name ?? leaf.spelling?.name ?? 'unnamed_function';
    default:
      return 'unnamed_subquery';
  }
}

function columnsOf(leaf: Exclude<Leaf, { kind: 'staged' }>, { scope, ctes }: Printing): readonly LeafColumn[] {
  switch (leaf.kind) {
    case 'table':
    case 'view': {
      const { columns } = scope.snapshot.get(leaf.kind === 'table' ? leaf.table : leaf.view, 'table', 'view');
      const ids = new Map(leaf.columns.map(({ number, id }) => [number, id]));
      return columns.map(({ name, number }) => ({ name, id: ids.get(number) }));
    }
    case 'system': {
      const ids = new Map(leaf.columns.map(({ number, id }) => [number, id]));
      return scannedSystemRelation(leaf).columns.map(({ name, number }) => ({ name, id: ids.get(number) }));
    }
    case 'subquery':
      return leaf.query.output;
    case 'cte': {
      const { columnNames } = required(ctes.get(leaf.cte), 'WITH item');
      return leaf.columns.map(({ id }, index) => ({ id, name: itemAt(columnNames, index) }));
    }
    case 'function': {
      const columns = leaf.functions.flatMap(({ columns: own, expression }) =>
        own.map(({ id }, index) => ({ id, name: expression.type.fields?.[index]?.name ?? 'value' })),
      );
      return leaf.ordinality === undefined ? columns : [...columns, { id: leaf.ordinality, name: 'ordinality' }];
    }
  }
}

/** Those that `*` leaves out, and that an alias cannot rename. */
function hiddenColumnsOf(leaf: Leaf): LeafColumn[] {
  if (leaf.kind === 'table') {
    const offsets = leaf.columns.filter(({ number }) => number === STREAM_OFFSET.number);
    return [{ name: 'ctid', id: leaf.rowId }, ...offsets.map(({ id }) => ({ name: STREAM_OFFSET.name, id }))];
  }
  if (leaf.kind !== 'system') return [];
  return STORAGE_COLUMNS.map(({ name, number }) => ({
    name,
    id: leaf.columns.find((read) => read.number === number)?.id,
  }));
}
