// What would remove or change a stream table's rows, or take them out of the log, is refused.
import type { Node } from '@pgsql/types';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import type { Draft } from '../../../metastore/draft.ts';
import { isLocal } from '../../../metastore/locality.ts';
import type { NameScope } from '../../../metastore/name-scope.ts';
import type { ForeignKeyRule } from '../../../metastore/objects.ts';
import { findRelation } from '../../../metastore/resolve-names.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import {
  appendOnly,
  isStreamTable,
  requireStreamTable,
  STREAM_OFFSET,
  type StreamTable,
} from '../../../metastore/streams.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { MaybeOfStreams } from '../../parse/stream-syntax.ts';
import type { Write } from '../../plan/write.ts';
import { itemsOf, namesOf, relationNameParts } from '../syntax.ts';

const VERBS = { insert: 'upsert into', update: 'update', delete: 'delete from', merge: 'merge into' } as const;

export function requireAppendOnly(write: Write, snapshot: Snapshot): void {
  if (write.kind === 'lockRows' || (write.kind === 'insert' && !write.onConflict?.update)) return;
  const table = snapshot.find(write.table);
  if (isStreamTable(table)) throw appendOnly(VERBS[write.kind], table);
}

/** With the word STREAM, DROP and ALTER take no other relation. */
export function requireNamedStreams(node: Node, scope: NameScope): void {
  const { isOfStreams, relation, objects = [] }: MaybeOfStreams = Object.values(node)[0] ?? {};
  if (!isOfStreams) return;
  for (const name of relation ? [relationNameParts(relation)] : objects.map((object) => namesOf(itemsOf(object)))) {
    const found = findRelation(scope, name);
    if (found) requireStreamTable(found);
  }
}

/** For the end of any definition. */
export function checkStreamTables(draft: Draft): void {
  const { snapshot } = draft;
  for (const oid of draft.changedOids()) {
    const object = snapshot.find(oid);
    if (isStreamTable(object)) checkTable(object, snapshot);
    if (object?.kind === 'constraint' && object.rule.kind === 'foreignKey') {
      checkForeignKey(object.parent, object.rule, snapshot);
    }
  }
}

function checkTable(table: StreamTable, snapshot: Snapshot): void {
  if (isLocal(table, snapshot)) throw unsupported('a temporary stream table');
  if (table.isUnlogged) throw unsupported('an unlogged stream table');
  if (table.materialized) throw unsupported('a materialized view as a stream table');
  if (table.layout) throw unsupported('partitioning or sorting a stream table');
  if (table.columns.some(({ name }) => name === STREAM_OFFSET.name)) {
    throw new SqlError('duplicate_column', `column name "${STREAM_OFFSET.name}" conflicts with a system column name`);
  }
}

function checkForeignKey(referencing: Oid, rule: ForeignKeyRule, snapshot: Snapshot): void {
  const [table, referenced] = [snapshot.find(referencing), snapshot.find(rule.referencedTable)];
  if (isStreamTable(referenced)) {
    throw new SqlError('wrong_object_type', `cannot reference stream table "${referenced.name}"`, {
      detail: 'Retention removes its rows without asking.',
    });
  }
  const changesRows = [rule.onDelete, rule.onUpdate].some((action) => action !== 'noAction' && action !== 'restrict');
  if (isStreamTable(table) && changesRows) throw appendOnly('let a foreign key change', table);
}
