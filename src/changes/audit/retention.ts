import { AUDIT_CATEGORIES, type AuditCategory } from '../../access/audit/entry.ts';
import type { Engine } from '../../engine/engine.ts';
import { serverContext } from '../../engine/server-context.ts';
import { AUDIT_COLUMNS, AUDIT_LOG, type AuditColumn } from '../../metastore/sluice-schema.ts';
import { comparison, constant } from '../../sql/plan/build.ts';
import type { Expression } from '../../sql/plan/expression.ts';
import type { Query } from '../../sql/plan/query.ts';
import { currentTimestamp } from '../../types/datetime/clock.ts';
import { DAY } from '../../types/datetime/units.ts';
import { TYPE } from '../../types/sql-type.ts';
import { NO_CHANGES } from '../change-set.ts';
import type { Committer } from '../committer.ts';
import { int8, project, unionAll } from '../plans/compose.ts';
import { scanTable, type TableRows } from '../plans/table-rows.ts';
import { discardQuietly } from './audit-rows.ts';
import type { AuditRetention } from './limits.ts';

export async function removeExpired(engine: Engine, committer: Committer, retention: AuditRetention): Promise<void> {
  const oldest = constant(currentTimestamp() - BigInt(retention.days) * DAY, TYPE.timestamptz);
  const surplus = AUDIT_CATEGORIES.map((category) => surplusRows(category, oldest, retention.rows));
  const removed = await engine.stage(unionAll([agedRows(oldest), ...surplus]), serverContext(committer.snapshot));
  try {
    if (removed.rowCount > 0) await committer.commit({ ...NO_CHANGES, tables: [{ table: AUDIT_LOG, removed }] });
  } finally {
    await discardQuietly(engine, removed);
  }
}

function agedRows(oldest: Expression): Query {
  const log = scanTable(AUDIT_LOG);
  return project([log.position], { from: log.from, where: [comparison('<', column(log, 'logged_at'), oldest)] });
}

function surplusRows(category: AuditCategory, oldest: Expression, kept: number): Query {
  const log = scanTable(AUDIT_LOG);
  const where = [
    comparison('=', column(log, 'category'), constant(category, TYPE.text)),
    comparison('>=', column(log, 'logged_at'), oldest),
  ];
  const newestFirst = project([log.position], { from: log.from, where, orderBy: log.position, descending: true });
  return { ...newestFirst, offset: int8(kept) };
}

function column(log: TableRows, name: AuditColumn): Expression {
  return log.column(AUDIT_COLUMNS.indexOf(name) + 1);
}
