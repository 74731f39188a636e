import type { Alias, RangeVar } from '@pgsql/types';
import { required } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { Sequence, Table, View } from '../../../metastore/objects.ts';
import { findSystemRelation } from '../../../metastore/resolve-names.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import { isStreamTable, STREAM_OFFSET } from '../../../metastore/streams.ts';
import { sqlTypeOf } from '../../../metastore/user-types.ts';
import { TYPE } from '../../../types/sql-type.ts';
import { columnOf, constant } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { ColumnId, Source, ViewScan } from '../../plan/query.ts';
import { callBuiltin } from '../resolve/functions.ts';
import type { LockedRows, Range } from '../scope/range.ts';
import type { CteReference, Scope } from '../scope/scope.ts';
import { resolveUsedRelation } from '../scope/used-relation.ts';
import { BATCH_NAME, scanBatch } from '../streams/from-batch.ts';
import { relationNameParts } from '../syntax.ts';
import { aliasSpelling, type FromItem, fromItem, inputColumns, renamed } from './from-item.ts';
import { scanSystemRelation } from './from-system.ts';
import { exposeInView } from './row-ids.ts';
import { storageColumnsOf } from './storage-columns.ts';

export interface RelationItem extends FromItem {
  /** Reads a column by its number. */
  read(column: number): Expression;
  exposeRowId(): ColumnId;
}

export function bindNamedItem(name: RangeVar, scope: Scope): FromItem {
  const { relname = '', alias, location } = name;
  const cte = name.schemaname === undefined ? scope.ctes.get(relname) : undefined;
  if (cte) return scanCte(cte(location), relname, alias, scope);
  const { batch } = scope.state.environment.scope;
  if (batch && relname === BATCH_NAME && name.schemaname === undefined) return scanBatch(batch, alias, scope);
  const system = findSystemRelation(scope.state.environment.scope, relationNameParts(name));
  if (system) return scanSystemRelation(system, alias, scope);
  const relation = resolveUsedRelation(name, 'select', scope);
  if (relation.kind === 'index') {
    throw new SqlError('wrong_object_type', `"${relation.name}" is an index`, { location });
  }
  return relation.kind === 'sequence' ? scanSequence(relation, alias, scope) : scanRelation(relation, alias, scope);
}

export function scanRelation(relation: Table | View, alias: Alias | undefined, scope: Scope): RelationItem {
  const { state, level } = scope;
  const name = alias?.aliasname ?? relation.name;
  const hidden = isStreamTable(relation) ? [STREAM_OFFSET] : [];
  const columns = [...renamed(relation.columns, alias), ...hidden].map(({ name, number, type }) => ({
    id: state.newId(),
    name,
    number,
    type,
  }));
  const byNumber = new Map(columns.map((column) => [column.number, column]));
  const primaryKey = primaryKeyOf(relation, state.snapshot)?.map((number) => required(byNumber.get(number), 'key').id);
  let rowId: ColumnId | undefined;
  let locking: ViewScan['locking'];

  const read = (number: number): Expression => {
    const column = required(byNumber.get(number), `column ${number}`);
    level.inputs.set(column.id, {
      label: `${name}.${column.name}`,
      origin: number === STREAM_OFFSET.number ? undefined : { table: relation.oid, column: number },
      primaryKey,
    });
    return columnOf(column);
  };
  const exposeRowId = (): ColumnId => {
    rowId ??= state.newId();
    return rowId;
  };
  const readRowId = (): Expression => {
    const id = exposeRowId();
    level.inputs.set(id, { label: `${name}.ctid`, primaryKey });
    return columnOf({ id, type: TYPE.int8 });
  };
  const lockedRows = (clause: string): LockedRows[] => {
    if (relation.kind === 'table') return [{ table: relation.oid, rowId: exposeRowId() }];
    const exposed = exposeInView(relation, clause, state);
    locking = exposed.locking;
    return exposed.rows;
  };
  const source = (): Source => {
    const used = columns.filter(({ id }) => level.inputs.has(id)).map(({ id, number, type }) => ({ id, number, type }));
    return relation.kind === 'view'
      ? {
          kind: 'view',
          view: relation.oid,
          alias: alias?.aliasname,
          spelling: aliasSpelling(alias),
          columns: used,
          locking,
        }
      : {
          kind: 'table',
          table: relation.oid,
          alias: alias?.aliasname,
          spelling: aliasSpelling(alias),
          columns: used,
          rowId,
        };
  };
  const readable = columns.map(({ name, type, number }) => ({ name, type, read: () => read(number) }));
  const range: Range = {
    kind: 'relation',
    name,
    relation,
    isAliased: alias !== undefined,
    rowType: sqlTypeOf(state.snapshot, relation.rowType),
    columns: readable.slice(0, relation.columns.length),
    storageColumns:
      relation.kind === 'table'
        ? [...readable.slice(relation.columns.length), ...storageColumnsOf(relation, readRowId)]
        : undefined,
    lockedRows,
  };
  return { ...fromItem(range, source, scope, primaryKey), read, exposeRowId };
}

/** A deferrable key can be broken for a while, so it decides nothing. */
function primaryKeyOf({ oid }: Table | View, snapshot: Snapshot): readonly number[] | undefined {
  for (const { rule, timing } of snapshot.children(oid, 'constraint')) {
    if (rule.kind === 'primaryKey' && timing === 'immediate') return rule.columns;
  }
  return undefined;
}

function scanCte(cte: CteReference, cteName: string, alias: Alias | undefined, scope: Scope): FromItem {
  const name = alias?.aliasname ?? cteName;
  const output = renamed(cte.columns, alias).map((column) => ({ ...column, id: scope.state.newId() }));
  const columns = output.map(({ id, type }) => ({ id, type }));
  const source: Source = { kind: 'cte', cte: cte.id, alias: alias?.aliasname, spelling: aliasSpelling(alias), columns };
  return fromItem({ kind: 'cte', name, columns: inputColumns(name, output, scope) }, () => source, scope);
}

function scanSequence(sequence: Sequence, alias: Alias | undefined, scope: Scope): FromItem {
  const { state } = scope;
  const name = alias?.aliasname ?? sequence.name;
  const expression = callBuiltin('sluice_sequence_state', [constant(sequence.oid, TYPE.regclass)], state);
  const output = renamed(expression.type.fields ?? [], alias).map((field) => ({ ...field, id: state.newId() }));
  const source: Source = {
    kind: 'function',
    alias: alias?.aliasname,
    spelling: aliasSpelling(alias),
    functions: [{ expression, columns: output.map(({ id, type }) => ({ id, type })) }],
  };
  const columns = inputColumns(name, output, scope);
  return fromItem(
    { kind: 'relation', name, relation: sequence, isAliased: alias !== undefined, columns },
    () => source,
    scope,
  );
}
