// A function returns its id before its definition takes any lock. So ids are set aside here until their transactions
// end, and concurrent calls with one id neither wait nor fail.

import { SqlError } from '../../errors/sql-error.ts';
import { candidateIds, firstFreeId } from '../../metastore/jobs/jobs.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { FunctionContext } from '../host-function.ts';
import type { ServerActivity } from '../server-activity.ts';

interface Reservation {
  readonly processId: number;
  readonly transaction: number | undefined;
  readonly ids: Set<string>;
}

/** At most one for each connection. */
const reservations = new WeakMap<ServerActivity, Reservation[]>();

export function reserveId(parent: Oid, wanted: string, { scope, connection }: FunctionContext): string {
  const { server, processId } = connection;
  const transactionOf = (process: number): number | undefined => server.backend(process)?.transaction?.number;
  const open = (reservations.get(server) ?? []).filter((held) => held.transaction === transactionOf(held.processId));
  const own = open.find((held) => held.processId === processId) ?? {
    processId,
    transaction: transactionOf(processId),
    ids: new Set<string>(),
  };
  reservations.set(server, [...open.filter((held) => held !== own), own]);

  const snapshots = [scope.snapshot, server.committedSnapshot()];
  const used = snapshots.flatMap((snapshot) => snapshot.children(parent, 'job', 'schedule').map(({ name }) => name));
  const isFree = (id: string): boolean => !open.some(({ ids }) => ids.has(`${parent} ${id}`));
  const id = firstFreeId(candidateIds(wanted, used, connection.statementStart), isFree);
  own.ids.add(`${parent} ${id}`);
  return id;
}

/** The scheduler or another gateway can have taken it since. */
export function requireUnusedId(parent: Oid, id: string, snapshot: Snapshot): void {
  if (!snapshot.named(parent, id, 'job', 'schedule')) return;
  throw new SqlError('serialization_failure', `job id "${id}" was taken by a concurrent transaction`);
}
