import { requireNeeds } from '../access/authorize.ts';
import type { Need } from '../access/needs.ts';
import { isSameType } from '../changes/plans/compose.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Subscription } from '../metastore/stream-shapes.ts';
import { hasSameOffsets, type StreamTable, storedColumnsOf } from '../metastore/streams.ts';
import type { ScannedColumn } from '../sql/plan/query.ts';

/** What a subscriber was admitted with. */
export interface Admission {
  readonly scope: NameScope;
  readonly needs: readonly Need[];
  readonly table: StreamTable;
  readonly columns: readonly ScannedColumn[];
  readonly subscription: Subscription | undefined;
}

/** Gives the table as it is in the snapshot, or throws the reason that the subscriber must end. */
export function requireStillAdmitted(admission: Admission, snapshot: Snapshot): StreamTable {
  const { scope, needs, table: original, columns, subscription } = admission;
  const table = snapshot.find(original.oid);
  if (!table) throw new SqlError('undefined_table', `stream table "${original.name}" has been dropped`);
  if (!hasSameOffsets(original, table)) throw hasChanged(original, 'It was restored from a backup.');
  const present = storedColumnsOf(table);
  const isIntact = ({ number, type }: ScannedColumn): boolean =>
    present.some((column) => column.number === number && isSameType(column.type, type));
  if (!columns.every(isIntact)) throw hasChanged(table, 'One of its columns was dropped, or has another type.');
  if (subscription && !snapshot.find(subscription.oid)) {
    throw new SqlError('undefined_object', `subscription "${subscription.name}" has been dropped`);
  }
  const now = { ...scope, snapshot };
  requireNeeds([{ kind: 'membership', group: scope.role }], { ...now, role: scope.sessionRole ?? scope.role });
  requireNeeds(subscription ? [...needs, { kind: 'ownership', object: subscription.oid }] : needs, now);
  return table;
}

function hasChanged({ name }: Pick<StreamTable, 'name'>, detail: string): SqlError {
  return new SqlError('object_not_in_prerequisite_state', `stream table "${name}" has changed under the subscriber`, {
    detail,
  });
}
