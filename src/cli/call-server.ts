import pg from 'pg';
import { SqlError } from '../errors/sql-error.ts';
import { messageOf, OperatorError } from '../server/operator-error.ts';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

type Values = readonly (string | null | readonly string[])[];

/**
 * Calls one of the server's functions, shows its notices, and gives its rows. Several calls are one transaction. A
 * signal to stop cancels them.
 */
export async function callServer(
  url: string | undefined,
  name: string,
  ...calls: readonly Values[]
): Promise<Record<string, unknown>[]> {
  try {
    return await withServer(url, async (client) => {
      const results = [];
      if (calls.length > 1) await client.query('BEGIN');
      for (const values of calls) {
        const parameters = values.map((value, index) => `$${index + 1}${Array.isArray(value) ? '::text[]' : ''}`);
        results.push(await client.query(`SELECT * FROM ${name}(${parameters.join(', ')})`, [...values]));
      }
      if (calls.length > 1) await client.query('COMMIT');
      return results.flatMap((result) => result.rows);
    });
  } catch (error) {
    throw asOperatorError(error);
  }
}

/** Shows the server's notices. A signal to stop cancels what the server is doing, and aborts the task's `signal`. */
export async function withServer<Result>(
  url: string | undefined,
  task: (client: pg.Client, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  const stopped = new AbortController();
  client.on('notice', ({ severity, message }) => console.error(`${severity}: ${message}`));
  try {
    const { rows } = await client.query('SELECT pg_backend_pid() AS id');
    const stop = (): void => {
      stopped.abort(new OperatorError('stopped by a signal'));
      cancel(url, rows[0].id).catch(() => client.end());
    };
    for (const signal of STOP_SIGNALS) process.once(signal, stop);
    try {
      return await task(client, stopped.signal);
    } finally {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
    }
  } finally {
    await client.end();
  }
}

/** With the detail and the hint of an error from the server, or from the reader of files. */
export function asOperatorError(error: unknown): OperatorError {
  const { detail, hint } = error instanceof SqlError ? error.fields : (error as pg.DatabaseError);
  return new OperatorError([messageOf(error), detail, hint].filter(Boolean).join('\n'));
}

export function namesServer(url: string | undefined): boolean {
  return Boolean(url || (process.env.PGHOST && process.env.PGPORT));
}

async function cancel(url: string | undefined, processId: number): Promise<void> {
  const client = await connect(url);
  await client.query('SELECT pg_cancel_backend($1)', [processId]).finally(() => client.end());
}

/** There is no default server, since the driver's would be PostgreSQL's port and not Sluice's. */
async function connect(url: string | undefined): Promise<pg.Client> {
  if (!namesServer(url)) {
    throw new OperatorError('name the server with --url, or with PGHOST and PGPORT');
  }
  if (url && !/^postgres(ql)?:\/\//.test(url)) throw new OperatorError('--url must start with postgres://');
  let client: pg.Client | undefined;
  try {
    client = new pg.Client({ connectionString: url, fallback_application_name: 'sluice' });
    // A lost connection also fails the running query, which reports it.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    await client?.end();
    throw new OperatorError(`cannot connect to the server: ${messageOf(error)}`);
  }
}
