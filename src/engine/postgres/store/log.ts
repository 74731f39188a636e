// The change log, and the metadata under it.
import { itemAt } from '../../../errors/assert.ts';
import { deserializeMetadata, serializeMetadata } from '../../../metastore/serialize.ts';
import { type LogEntry, type LogSummary, overlay, summarizeLog } from '../../common/log-summary.ts';
import type { LoggedCommit, Notes, Position, StoredState } from '../../engine.ts';
import type { TextRow } from '../connections/connection.ts';
import { textLiteral } from '../print/literals.ts';

export interface Reading {
  run(sql: string): Promise<TextRow[]>;
}

export interface ClusterState extends StoredState {
  /** Local tables number their rows apart, since their commits move no position. */
  readonly lastLocalRowId: bigint;
}

export function printLogInsert(commits: readonly LoggedCommit[]): string[] {
  const rows = commits.map(
    ({ after, position, nextOid, committedAt, ...entry }) =>
      `(${position}, ${after}, ${nextOid}, ${committedAt}, ${textLiteral(serializeMetadata(entry))})`,
  );
  return rows.length === 0 ? [] : [`INSERT INTO log VALUES ${rows.join(', ')}`];
}

/** It fails, for want of a position, unless the commits follow the last one in the cluster. */
export function printAdvance(commits: readonly LoggedCommit[]): string[] {
  const [first, last] = [commits[0], commits.at(-1)];
  if (!first || !last) return [];
  return [
    `UPDATE state SET position = CASE position WHEN ${first.after} THEN ${last.position} END, next_oid = ${last.nextOid}`,
  ];
}

export function printNotes(notes: Notes): string[] {
  return printReplace('notes', new Map(Object.entries(notes)));
}

export async function readLog(cluster: Reading, after: Position, limit: number): Promise<LoggedCommit[]> {
  const rows = await cluster.run(
    `SELECT after, position, next_oid, committed_at, entry FROM log WHERE position > ${after} ORDER BY position LIMIT ${limit}`,
  );
  return rows.map(([start, position, nextOid, committedAt, entry]) => ({
    after: BigInt(start as string),
    position: BigInt(position as string),
    nextOid: Number(nextOid),
    committedAt: Number(committedAt),
    ...deserializeMetadata<LogEntry>(entry as string),
  }));
}

/** The statements that fold a summary into the tables and drop its log rows. */
export function printLogTrim(summary: LogSummary, upTo: Position): string[] {
  return [
    `UPDATE state SET trimmed_up_to = ${upTo}`,
    ...printReplace('objects', summary.objects),
    ...printReplace('counters', summary.counters),
    `DELETE FROM log WHERE position <= ${upTo}`,
  ];
}

/** For a table of keys and bodies. Undefined stands for a row that is gone. */
export function printReplace(table: string, bodies: ReadonlyMap<number | string, unknown>): string[] {
  const [rows, gone]: [string[], string[]] = [[], []];
  for (const [key, body] of bodies) {
    if (body === undefined) gone.push(textLiteral(`${key}`));
    else rows.push(`(${textLiteral(`${key}`)}, ${textLiteral(serializeMetadata(body))})`);
  }
  const upsert = `INSERT INTO ${table} VALUES ${rows.join(', ')} ON CONFLICT (key) DO UPDATE SET body = excluded.body`;
  return [
    ...(gone.length > 0 ? [`DELETE FROM ${table} WHERE key IN (${gone.join(', ')})`] : []),
    ...(rows.length > 0 ? [upsert] : []),
  ];
}

/** Nothing may be committed or trimmed meanwhile. */
export async function readStoredState(cluster: Reading): Promise<ClusterState> {
  const summary = await summarizeLog((after, limit) => readLog(cluster, after, limit));
  const readBodies = (table: string): Promise<TextRow[]> => cluster.run(`SELECT key, body FROM ${table}`);
  const state = await cluster.run('SELECT position, next_oid, trimmed_up_to, last_local_row FROM state');
  const [position = 0n, nextOid, trimmedUpTo = 0n, lastLocalRowId = 0n] = itemAt(state, 0).map((text) =>
    BigInt(text as string),
  );
  const notes = await readBodies('notes');
  return {
    position,
    nextOid: Number(nextOid),
    trimmedUpTo,
    lastLocalRowId,
    notes: Object.fromEntries(notes.map(([name, body]) => [name, deserializeMetadata(body as string)])),
    objects: overlay(await readBodies('objects'), summary.objects),
    counters: overlay(await readBodies('counters'), summary.counters),
  };
}
