// Stored metadata is a table of objects and one of counters, with the log laid over them. So a commit writes one log
// row, and trimming folds the rows that it drops into those tables.
import { changedOid } from '../../metastore/draft.ts';
import type { MetastoreObject } from '../../metastore/objects.ts';
import { deserializeMetadata } from '../../metastore/serialize.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Counter, LoggedCommit, Position } from '../engine.ts';

/** How many log rows are held in memory at once. */
const LOG_PAGE_ROWS = 10_000;

/** The part of a log row that has no columns of its own. */
export type LogEntry = Omit<LoggedCommit, 'after' | 'position' | 'nextOid' | 'committedAt'>;

export type LogReader = (after: Position, limit: number) => Promise<LoggedCommit[]>;

/** The net effect of a stretch of the log. Undefined stands for an object or counter that is gone. */
export interface LogSummary {
  readonly objects: Map<Oid, MetastoreObject | undefined>;
  readonly counters: Map<Oid, Counter | undefined>;
  readonly writtenStorage: Set<Oid>;
  readonly retiredStorage: Set<Oid>;
  last?: Position;
}

export async function summarizeLog(readLog: LogReader, upTo?: Position): Promise<LogSummary> {
  const summary: LogSummary = {
    objects: new Map(),
    counters: new Map(),
    writtenStorage: new Set(),
    retiredStorage: new Set(),
  };
  for (;;) {
    const page = await readLog(summary.last ?? 0n, LOG_PAGE_ROWS);
    const commits = page.filter(({ position }) => upTo === undefined || position <= upTo);
    for (const commit of commits) addCommit(summary, commit);
    if (commits.length < LOG_PAGE_ROWS) return summary;
  }
}

function addCommit(summary: LogSummary, commit: LoggedCommit): void {
  for (const change of commit.metadata)
    summary.objects.set(changedOid(change), 'object' in change ? change.object : undefined);
  for (const counter of commit.counters) summary.counters.set(counter.storage, counter);
  for (const storage of commit.writtenStorage) summary.writtenStorage.add(storage);
  for (const storage of commit.retiredStorage) {
    summary.retiredStorage.add(storage);
    summary.counters.set(storage, undefined);
  }
  summary.last = commit.position;
}

/** `rows` hold an OID and a serialized body. The result is in the order of the OIDs. */
export function overlay<Body>(
  rows: readonly (readonly unknown[])[],
  logged: ReadonlyMap<Oid, Body | undefined>,
): Body[] {
  const stored = rows.map(([oid, body]) => [Number(oid), deserializeMetadata<Body>(body as string)] as const);
  const latest = [...new Map([...stored, ...logged])].sort(([left], [right]) => left - right);
  return latest.flatMap(([, body]) => (body === undefined ? [] : [body]));
}
