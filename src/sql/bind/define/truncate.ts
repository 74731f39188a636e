import type { TruncateStmt } from '@pgsql/types';
import { SqlError } from '../../../errors/sql-error.ts';
import type { Table } from '../../../metastore/objects.ts';
import { appendOnly } from '../../../metastore/streams.ts';
import { unwrapAll } from '../syntax.ts';
import type { BindingDraft } from './binding-draft.ts';
import { lookUpTable } from './lookup.ts';

export function truncate(draft: BindingDraft, statement: TruncateStmt): void {
  const { snapshot, scope } = draft;
  const tables = new Set(unwrapAll(statement.relations, 'RangeVar').map((name) => lookUpTable(scope, name)));
  // The loop also visits the tables that it adds.
  for (const table of tables) {
    if (table.stream) throw appendOnly('truncate', table);
    for (const { parent } of snapshot.foreignKeysTo(table.oid)) {
      const referencing = snapshot.get(parent, 'table');
      if (tables.has(referencing)) continue;
      if (statement.behavior !== 'DROP_CASCADE') throw stillReferenced(table, referencing);
      draft.notify(`truncate cascades to table "${referencing.name}"`);
      tables.add(referencing);
    }
    draft.put({ ...table, storage: draft.allocateOid() });
    for (const sequence of statement.restart_seqs ? snapshot.sequencesOwnedBy(table.oid) : []) {
      draft.put({ ...sequence, storage: draft.allocateOid(), firstValue: sequence.start });
    }
  }
}

function stillReferenced(table: Table, referencing: Table): SqlError {
  return new SqlError('feature_not_supported', 'cannot truncate a table referenced in a foreign key constraint', {
    detail: `Table "${referencing.name}" references "${table.name}".`,
    hint: `Truncate table "${referencing.name}" at the same time, or use TRUNCATE ... CASCADE.`,
  });
}
