import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import { findRelation, findSystemRelation, splitQualifiedName } from '../../../metastore/resolve-names.ts';
import { STREAM_OFFSET } from '../../../metastore/streams.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { constant } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { caseOf, recordOf, testOf, writtenAs } from '../trees/nodes.ts';
import type { Range, RangeColumn, VisibleRange } from './range.ts';
import { enclosingScopes, type Scope } from './scope.ts';

const STORAGE_COLUMNS = new Set(['ctid', 'xmin', 'xmax', 'cmin', 'cmax']);

/** The range that `[[catalog.]schema.]name` means, in the innermost query that has one. */
export function findRange(names: readonly string[], scope: Scope, location?: number): VisibleRange | undefined {
  const { name } = splitQualifiedName(names, location);
  const nameScope = scope.state.environment.scope;
  const relation =
    names.length > 1 ? (findSystemRelation(nameScope, names)?.relation ?? findRelation(nameScope, names)) : undefined;
  const isMeant = ({ range }: VisibleRange): boolean =>
    range.name === name &&
    (names.length === 1 || (!range.isAliased && relation && range.relation === relation) === true);
  for (const { ranges } of enclosingScopes(scope)) {
    const [found, rival] = ranges.filter(isMeant);
    if (rival) throw new SqlError('ambiguous_alias', `table reference "${name}" is ambiguous`, { location });
    if (found) return allowed(found, location);
  }
  return undefined;
}

export function resolveRange(names: readonly string[], scope: Scope, location?: number): VisibleRange {
  const found = findRange(names, scope, location);
  if (found) return found;
  const name = names.at(-1);
  const scopes = enclosingScopes(scope);
  const hidden = scopes
    .flatMap(({ level }) => level.ranges)
    .find((range) => [range.name, range.relation?.name].includes(name));
  if (!hidden) throw new SqlError('undefined_table', `missing FROM-clause entry for table "${name}"`, { location });
  const isInSight = scopes.some(({ ranges }) => ranges.some(({ range }) => range === hidden));
  const hint =
    hidden.name !== name && isInSight
      ? `Perhaps you meant to reference the table alias "${hidden.name}".`
      : outOfSight(hidden);
  throw new SqlError('undefined_table', `invalid reference to FROM-clause entry for table "${name}"`, {
    hint,
    location,
  });
}

export function findColumnIn(range: Range, name: string, location?: number): RangeColumn | undefined {
  const [found, rival] = range.columns.filter((column) => column.name === name);
  if (rival) throw ambiguousColumn(name, location);
  return found ?? systemColumn(range, name, location);
}

/** The column that a bare name means in one query, without looking at the queries around it. */
export function findLocalColumn(name: string, scope: Scope, location?: number): RangeColumn | undefined {
  let found: RangeColumn | undefined;
  for (const visible of scope.ranges) {
    const column = visible.needsQualifier ? undefined : findColumnIn(visible.range, name, location);
    if (!column) continue;
    if (found) throw ambiguousColumn(name, location);
    allowed(visible, location);
    found = column;
  }
  return found;
}

export function starColumns(range: Range): RangeColumn[] {
  return range.columns.filter(({ isHidden }) => !isHidden);
}

export function wholeRow({ range, isNullable }: VisibleRange): Expression {
  const columns = starColumns(range);
  const values = columns.map((column) => column.read());
  if (range.isScalar && values[0]) return values[0];
  const anonymous = recordOf(
    values,
    columns.map(({ name }) => name),
  );
  const row = writtenAs('wholeRow', range.rowType ? { ...anonymous, type: range.rowType } : anonymous);
  if (!isNullable || !range.presence) return row;
  const whenAbsent = { when: testOf('absent', range.presence()), result: constant(null, row.type) };
  return writtenAs('wholeRow', caseOf([whenAbsent], row));
}

function systemColumn(range: Range, name: string, location: number | undefined): RangeColumn | undefined {
  const { relation, storageColumns } = range;
  if (storageColumns) return storageColumns.find((column) => column.name === name);
  if (relation?.kind !== 'table') return undefined;
  const isOffset = name === STREAM_OFFSET.name && 'stream' in relation;
  if (isOffset || STORAGE_COLUMNS.has(name))
    throw unsupported(`the system column "${name}" of a written row`, location);
  return name === 'tableoid' ? { name, type: TYPE.oid, read: () => constant(relation.oid, TYPE.oid) } : undefined;
}

function allowed(visible: VisibleRange, location: number | undefined): VisibleRange {
  if (!visible.forbidden) return visible;
  const explanation =
    visible.forbidden === 'target'
      ? { hint: outOfSight(visible.range) }
      : { detail: 'The combining JOIN type must be INNER or LEFT for a LATERAL reference.' };
  const message = `invalid reference to FROM-clause entry for table "${visible.range.name ?? 'unnamed_join'}"`;
  throw new SqlError('invalid_column_reference', message, { ...explanation, location });
}

function outOfSight({ name }: Range): string {
  return `There is an entry for table "${name}", but it cannot be referenced from this part of the query.`;
}

function ambiguousColumn(name: string, location: number | undefined): SqlError {
  return new SqlError('ambiguous_column', `column reference "${name}" is ambiguous`, { location });
}
