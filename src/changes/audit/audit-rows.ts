import { type AuditEntry, auditRow } from '../../access/audit/entry.ts';
import type { Engine, TableChange } from '../../engine/engine.ts';
import { AUDIT_LOG } from '../../metastore/sluice-schema.ts';
import type { StagedRows } from '../../sql/plan/query.ts';
import { warnOfFailure } from '../background.ts';
import type { TransactionChanges } from '../change-set.ts';
import type { Committer } from '../committer.ts';
import { columnNumbersOf } from '../plans/table-rows.ts';

/** Commits the changes and the entries as one change set. The log has no constraints, so it needs no locks. */
export async function commitWithEntries(
  engine: Engine,
  committer: Committer,
  changes: TransactionChanges,
  entries: readonly AuditEntry[],
): Promise<void> {
  if (entries.length === 0) return committer.commit(changes);
  const types = AUDIT_LOG.columns.map(({ type }) => type);
  const rows = engine.held.hold(types, entries.map(auditRow));
  const addition: TableChange = { table: AUDIT_LOG, added: { rows, columnNumbers: columnNumbersOf(AUDIT_LOG) } };
  try {
    await committer.commit({ ...changes, tables: [...changes.tables, addition] });
  } finally {
    await discardQuietly(engine, rows);
  }
}

/** A failure costs only space, and must not make a commit that succeeded look as if it had not. */
export function discardQuietly(engine: Pick<Engine, 'discard'>, rows: StagedRows): Promise<void> {
  return engine.discard(rows).catch(warnOfFailure);
}
