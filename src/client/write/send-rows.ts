import type { Link } from '../connection/link.ts';
import { NULL_FIELD, quoteIdentifier } from '../values/copy-text.ts';
import type { RowFormat } from './row-format.ts';
import type { Run } from './row-queue.ts';
import type { TargetColumn } from './target.ts';
import { upsertStatement } from './upsert.ts';

/** So that each statement is answered soon, and none comes near the server's limits. */
const UPSERT_STATEMENT = { rows: 4096, bytes: 2 * 1024 * 1024 };
const COPY_STATEMENT = { rows: 250_000, bytes: 32 * 1024 * 1024 };

interface StatementRows {
  readonly columns: readonly TargetColumn[];
  readonly lines: Buffer[];
  rowCount: number;
  bytes: number;
}

/** Writes the rows in order, within the connection's open transaction. */
export async function sendRows(link: Link, format: RowFormat, runs: readonly Run<unknown>[]): Promise<void> {
  const table = format.target.name;
  for (const { columns, lines, rowCount } of byStatement(runs, format.isUpsert ? UPSERT_STATEMENT : COPY_STATEMENT)) {
    const data = Buffer.concat(lines);
    if (format.isUpsert) {
      await link.query(upsertStatement(format, columns, data.toString().split('\n', rowCount)));
    } else if (columns.length === 0) {
      await link.query(`INSERT INTO ${table} SELECT FROM generate_series(1, ${rowCount})`);
    } else {
      await link.copyIn(copyStatement(table, columns), data);
    }
  }
}

/** Tries the rows' statements without the rows, and so throws only an error that none of them is to blame for. */
export async function rehearse(link: Link, format: RowFormat, runs: readonly Run<unknown>[]): Promise<void> {
  const table = format.target.name;
  for (const columns of new Set(runs.map((run) => run.columns))) {
    if (format.isUpsert) {
      await link.query(`EXPLAIN ${upsertStatement(format, columns, [columns.map(() => NULL_FIELD).join('\t')])}`);
    } else if (columns.length === 0) {
      await link.query(`INSERT INTO ${table} SELECT WHERE false`);
    } else {
      await link.copyIn(copyStatement(table, columns), Buffer.alloc(0));
    }
  }
}

function copyStatement(table: string, columns: readonly TargetColumn[]): string {
  return `COPY ${table} (${columns.map(({ name }) => quoteIdentifier(name)).join(', ')}) FROM STDIN`;
}

/** One statement takes neighbours that have the same columns. */
function byStatement(runs: readonly Run<unknown>[], limits: typeof COPY_STATEMENT): StatementRows[] {
  const statements: StatementRows[] = [];
  let last: StatementRows | undefined;
  for (const { columns, lines, rows, bytes } of runs) {
    if (last?.columns !== columns || last.rowCount >= limits.rows || last.bytes >= limits.bytes) {
      last = { columns, lines: [], rowCount: 0, bytes: 0 };
      statements.push(last);
    }
    last.lines.push(lines.content);
    last.rowCount += rows.length;
    last.bytes += bytes;
  }
  return statements;
}
