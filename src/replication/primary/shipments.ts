// The answers to a replica's pulls. Everything is read as of a pinned position, so no writer ever waits.
import type { Pin } from '../../changes/committer.ts';
import type { Database } from '../../changes/transaction.ts';
import type { LoggedCommit, Position } from '../../engine/engine.ts';
import { isExcludedFromReplication, lastingObjects, lastingTables } from '../../metastore/locality.ts';
import type { Oid } from '../../types/sql-type.ts';
import { MAX_COMMITS_IN_STRETCH } from '../limits.ts';
import { type Frame, isSkipped, type Pull, type Stretch } from '../protocol.ts';

/** The contents of a stretch, and the pin that keeps its rows readable. */
export interface Shipment extends Pick<Stretch, 'base' | 'commits' | 'copied'> {
  /** False for a commit that the replica skips. */
  readonly hasRows: boolean;
  readonly after: Position;
  readonly upTo: Position;
  release(): void;
}

/** `keepLogAfter` is told the copy's position, from which the replica will go on. */
export async function freshCopy(
  { committer }: Database,
  keepLogAfter: (position: Position) => Promise<void>,
): Promise<Shipment> {
  const { position, loggedSnapshot: snapshot, oidBound: nextOid } = committer;
  const objects = lastingObjects(snapshot);
  const counters = [...committer.counters.readAll(objects), ...committer.counters.unattached()];
  const tables = lastingTables(snapshot).filter((table) => !isExcludedFromReplication(table, snapshot));
  const copied = tables.map(({ storage }) => storage);
  return pinned(committer.pinAt(position), async () => {
    await keepLogAfter(position);
    const base = { position, nextOid, objects, counters };
    return { base, commits: [], copied, hasRows: true, after: position, upTo: position };
  });
}

export function nextCommits(
  database: Database,
  after: Position,
  { maxCommits, wanted, skip }: Pull,
): Promise<Shipment> {
  return pinned(database.committer.pinAt(after), async () => {
    const next = await commitsAfter(database, after, Math.min(maxCommits, MAX_COMMITS_IN_STRETCH));
    const skipped = next.findIndex((commit) => isSkipped(commit, skip));
    const commits = skipped < 0 ? next : next.slice(0, Math.max(1, skipped));
    const hasRows = skipped !== 0;
    return { commits, copied: hasRows ? wanted : [], hasRows, after, upTo: commits.at(-1)?.position ?? after };
  });
}

async function pinned({ release }: Pin, load: () => Promise<Omit<Shipment, 'release'>>): Promise<Shipment> {
  try {
    return { ...(await load()), release };
  } catch (error) {
    release();
    throw error;
  }
}

/** The engine shows a commit before it is known to be durable, so only those that have been published are read. */
export async function commitsAfter(database: Database, after: Position, limit: number): Promise<LoggedCommit[]> {
  const head = database.committer.position;
  if (head === after) return [];
  return (await database.log.readLog(after, limit)).filter(({ position }) => position <= head);
}

export async function* tableFrames(database: Database, shipment: Shipment, signal: AbortSignal): AsyncIterable<Frame> {
  const { commits, copied, after, upTo } = shipment;
  const skipped = new Set([...copied, ...commits.flatMap(({ withheldStorage }) => withheldStorage ?? [])]);
  const written = new Set(commits.flatMap(({ writtenStorage }) => writtenStorage));
  const parts = [
    ...copied.map((storage): [Oid, Position | undefined] => [storage, undefined]),
    ...[...written].filter((storage) => !skipped.has(storage)).map((storage): [Oid, Position] => [storage, after]),
  ];
  for (const [storage, start] of parts) {
    yield { kind: 'tableStart', storage };
    for await (const bytes of database.log.history.readRows(storage, start, upTo, signal))
      yield { kind: 'block', bytes };
    yield { kind: 'tableEnd' };
  }
}
