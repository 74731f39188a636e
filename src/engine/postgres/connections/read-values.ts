import type pg from 'pg';
import type { SqlType } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import { fromStoredText } from '../stored-type.ts';
import { AS_TEXT } from './connection.ts';

/** For a small result, whose columns are the stored forms of `types`. */
export async function readValues(client: pg.ClientBase, sql: string, types: readonly SqlType[]): Promise<Row[]> {
  const { rows } = await client.query<(string | null)[]>({ text: sql, rowMode: 'array', types: AS_TEXT });
  return rows.map((texts) => types.map((type, column) => fromStoredText(texts[column] ?? null, type)));
}
