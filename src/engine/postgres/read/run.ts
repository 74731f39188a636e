import type pg from 'pg';
import { cancelling } from '../connections/cancelling.ts';
import { translateClusterError } from '../errors.ts';
import { textLiteral } from '../print/literals.ts';
import type { Statement } from '../print/statement.ts';
import { type Cluster, SESSION_SETTINGS } from './cluster.ts';

/**
 * A connection of the pool keeps no setting, and only SET LOCAL reaches the workers of Citus. It sends them the whole
 * message, which so must hold nothing else.
 */
async function begin(client: pg.ClientBase, statement: Statement, cluster: Cluster): Promise<void> {
  await client.query('BEGIN');
  if (!needsSettings(statement, cluster)) return;
  const { client_encoding: _, ...formats } = SESSION_SETTINGS;
  const settings = Object.entries({ ...(cluster.isCitus ? formats : {}), TimeZone: statement.timeZone as string });
  await client.query(settings.map(([name, value]) => `SET LOCAL ${name} = ${textLiteral(value)}`).join('; '));
}

/** Whether it needs a transaction for its settings. */
export function needsSettings({ timeZone }: Statement, { isCitus }: Cluster): boolean {
  return timeZone !== undefined && (isCitus || timeZone !== SESSION_SETTINGS.TimeZone);
}

/** Gives `work` a connection once the staged rows that the statement reads are in the cluster. `signal` cancels it. */
export async function withClient<Result>(
  cluster: Cluster,
  statement: Statement,
  signal: AbortSignal,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  for (const rows of statement.staged) await cluster.staged.upload(rows, signal);
  const lease = await cluster.lease(signal).catch((error: unknown) => {
    throw translateClusterError(error, signal);
  });
  let isReusable = true;
  try {
    return await cancelling(lease, signal, () => work(lease.client));
  } catch (error) {
    isReusable = await lease.client.query('ROLLBACK').then(
      () => true,
      () => false,
    );
    throw translateClusterError(error, signal, statement.raised);
  } finally {
    lease.release(isReusable);
  }
}

export function inTransaction<Result>(
  cluster: Cluster,
  statement: Statement,
  signal: AbortSignal,
  work: (client: pg.ClientBase) => Promise<Result>,
): Promise<Result> {
  return withClient(cluster, statement, signal, async (client) => {
    await begin(client, statement, cluster);
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  });
}
