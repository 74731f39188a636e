// Citus commits on the coordinator first. If a worker then fails to follow, it only warns, and reads lack those rows.
import type { Connection } from './connection.ts';

/** Gives the first warning that the server sends meanwhile. */
export async function warningDuring(connection: Connection, sql: string): Promise<string | undefined> {
  let warning: string | undefined;
  const note = ({ message }: { message?: string }): void => {
    warning ??= message;
  };
  connection.client.on('notice', note);
  try {
    await connection.run(sql);
    return warning;
  } finally {
    connection.client.off('notice', note);
  }
}

/** Makes the workers finish what the coordinator has decided. It fails while one of them cannot be reached. */
export async function finishPreparedCommits(connection: Connection): Promise<void> {
  const warning = await warningDuring(connection, 'SELECT recover_prepared_transactions()');
  if (warning) throw new Error(warning);
}
