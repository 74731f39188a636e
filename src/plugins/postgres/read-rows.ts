import pg from 'pg';
import type { Batch } from '../api.ts';

/** The socket is left unread while a batch of this many rows or characters waits. */
const BATCH_ROWS = 2048;
const BATCH_CHARACTERS = 1024 * 1024;

type TextRow = (string | null)[];

/** Each value is the remote server's text for it. */
export async function* readRows(client: pg.Client, text: string, columnCount: number): AsyncGenerator<Batch> {
  const socket = client.connection.stream;
  let rows: TextRow[] = [];
  let characters = 0;
  let isComplete = false;
  let failure: unknown;
  let wake = (): void => {};
  const isFull = (): boolean => rows.length >= BATCH_ROWS || characters >= BATCH_CHARACTERS;
  const requireCount = (count: number): void => {
    if (count === columnCount) return;
    const message = `the remote query has ${count} columns, and ${columnCount} are expected`;
    failure ??= Object.assign(new Error(message), { code: '42804' });
  };

  // The extended protocol takes one statement, so the text cannot end the read-only transaction and go on.
  const query = new pg.Query({ text, rowMode: 'array', queryMode: 'extended' } as pg.QueryConfig);
  query.on('row', (row: TextRow) => {
    requireCount(row.length);
    rows.push(row);
    for (const value of row) characters += value?.length ?? 0;
    if (isFull()) socket.pause();
    if (isFull() || failure) wake();
  });
  query.on('end', ({ fields }) => {
    requireCount(fields.length);
    isComplete = true;
    wake();
  });
  query.on('error', (error) => {
    failure ??= error;
    wake();
  });
  client.query(query);

  for (;;) {
    if (failure) throw failure;
    if (isComplete) return yield rows;
    if (isFull()) {
      const batch = rows;
      [rows, characters] = [[], 0];
      socket.resume();
      yield batch;
    } else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
}
