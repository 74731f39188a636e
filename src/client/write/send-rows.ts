import type { Link } from '../connection/link.ts';
import { quoteIdentifier } from '../values/copy-text.ts';
import type { EncodedRow, RowFormat } from './row-format.ts';
import type { TargetColumn } from './target.ts';
import { upsertStatement } from './upsert.ts';

/** So that each statement is answered soon, and none comes near the server's limits. */
const UPSERT_STATEMENT = { rows: 4096, bytes: 2 * 1024 * 1024 };
const COPY_STATEMENT = { rows: 250_000, bytes: 32 * 1024 * 1024 };

interface Run {
  readonly columns: readonly TargetColumn[];
  readonly lines: string[];
  bytes: number;
}

/** Writes the rows in order, within the connection's open transaction. */
export async function sendRows(link: Link, format: RowFormat, rows: readonly EncodedRow[]): Promise<void> {
  const table = format.target.name;
  for (const { columns, lines } of runsOf(rows, format.isUpsert ? UPSERT_STATEMENT : COPY_STATEMENT)) {
    if (format.isUpsert) {
      await link.query(upsertStatement(format, columns, lines));
    } else if (columns.length === 0) {
      await link.query(`INSERT INTO ${table} SELECT FROM generate_series(1, ${lines.length})`);
    } else {
      const names = columns.map(({ name }) => quoteIdentifier(name)).join(', ');
      await link.copyIn(`COPY ${table} (${names}) FROM STDIN`, Buffer.from(`${lines.join('\n')}\n`));
    }
  }
}

/** One statement takes neighbours that have the same columns. */
function runsOf(rows: readonly EncodedRow[], limits: typeof COPY_STATEMENT): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (const { columns, line, bytes } of rows) {
    if (run?.columns !== columns || run.lines.length >= limits.rows || run.bytes >= limits.bytes) {
      run = { columns, lines: [], bytes: 0 };
      runs.push(run);
    }
    run.lines.push(line);
    run.bytes += bytes;
  }
  return runs;
}
