// Citus commits on the coordinator first. If a worker then fails to follow, it only warns, and reads lack those rows.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from './connection.ts';

/** The commits of others pass through the prepared state too, but do not stay there. */
const MAX_LOOKS = 20;
const LOOK_INTERVAL_MS = 100;

const RECOVER = 'recover_prepared_transactions()';
const PREPARED = `SELECT string_agg(gid, ' ') FROM pg_prepared_xacts
  WHERE owner = current_user AND database = current_database() AND gid ^@ 'citus_'`;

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

/**
 * Makes the workers finish what the coordinator has decided, and fails while they have not. For a user who may not ask
 * for that, Citus does it by itself once a minute.
 */
export async function finishPreparedCommits(connection: Connection): Promise<void> {
  let unfinished = await findPrepared(connection);
  for (let look = 0; unfinished.length > 0; look++) {
    if (look === MAX_LOOKS) throw new Error(`a worker has yet to finish a commit; a superuser can call ${RECOVER}`);
    const [[mayRecover] = []] = await connection.run(`SELECT has_function_privilege('${RECOVER}', 'EXECUTE')`);
    if (mayRecover === 't') await connection.run(`SELECT ${RECOVER}`);
    await sleep(LOOK_INTERVAL_MS);
    const prepared = await findPrepared(connection);
    unfinished = unfinished.filter((name) => prepared.includes(name));
  }
}

async function findPrepared(connection: Connection): Promise<string[]> {
  const workers = await connection.run(
    `SELECT nodename, nodeport, success, result FROM run_command_on_workers($$${PREPARED}$$)`,
  );
  return workers.flatMap(([host, port, success, result]) => {
    if (success !== 't') throw new Error(`the worker at ${host}:${port} does not answer: ${result}`);
    return result ? result.split(' ') : [];
  });
}
