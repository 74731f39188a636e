// The change log, and the metadata under it.
import { deserializeMetadata, serializeMetadata } from '../../../metastore/serialize.ts';
import { type Oid, TYPE } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import { type LogEntry, type LogSummary, overlay, summarizeLog } from '../../common/log-summary.ts';
import type { CommittedState, LoggedCommit, Notes, Position, StoredState } from '../../engine.ts';
import type { Connection } from '../connection.ts';
import { textLiteral } from '../print/literals.ts';
import type { ColumnValues } from '../vectors/table-appender.ts';

export const CREATE_LOG = `
  CREATE TABLE IF NOT EXISTS log (after BIGINT, position BIGINT, next_oid BIGINT, committed_at TIMESTAMPTZ, entry VARCHAR);
  CREATE TABLE IF NOT EXISTS objects (oid BIGINT, body VARCHAR);
  CREATE TABLE IF NOT EXISTS counters (storage BIGINT, body VARCHAR);
  CREATE TABLE IF NOT EXISTS notes (name VARCHAR, body VARCHAR);
  CREATE TABLE IF NOT EXISTS trimmed (position BIGINT, next_oid BIGINT)`;

export function printLogInsert(commits: readonly LoggedCommit[]): string[] {
  const rows = commits.map(({ after, position, nextOid, committedAt, ...entry }) => {
    const time = `make_timestamptz(${committedAt * 1000})`;
    return `(${after}, ${position}, ${nextOid}, ${time}, ${textLiteral(serializeMetadata(entry))})`;
  });
  return rows.length === 0 ? [] : [`INSERT INTO log VALUES ${rows.join(', ')}`];
}

/** The same rows, for an appender. */
export function logColumnsOf(commits: readonly LoggedCommit[]): ColumnValues[] {
  const entries = commits.map(({ after, position, nextOid, committedAt, ...entry }) => serializeMetadata(entry));
  return [
    { type: { kind: 'BIGINT' }, values: commits.map(({ after }) => after) },
    { type: { kind: 'BIGINT' }, values: commits.map(({ position }) => position) },
    { type: { kind: 'BIGINT' }, values: commits.map(({ nextOid }) => BigInt(nextOid)) },
    { type: { kind: 'TIMESTAMPTZ' }, values: commits.map(({ committedAt }) => BigInt(committedAt * 1000)) },
    { type: { kind: 'VARCHAR' }, values: entries },
  ];
}

export function printNotes(notes: Notes): string[] {
  return Object.entries(notes).flatMap(([name, body]) => [
    `DELETE FROM notes WHERE name = ${textLiteral(name)}`,
    `INSERT INTO notes VALUES (${textLiteral(name)}, ${textLiteral(serializeMetadata(body))})`,
  ]);
}

/** The statements that put a state in place of the stored one, with an empty log. */
export function printBase({ position, nextOid, objects, counters }: CommittedState): string[] {
  return [
    ...['log', 'objects', 'counters', 'trimmed'].map((table) => `DELETE FROM ${table}`),
    ...printReplace('objects', 'oid', new Map(objects.map((object) => [object.oid, object]))),
    ...printReplace('counters', 'storage', new Map(counters.map((counter) => [counter.storage, counter]))),
    `INSERT INTO trimmed VALUES (${position}, ${nextOid})`,
  ];
}

export async function readLog(connection: Connection, after: Position, limit: number): Promise<LoggedCommit[]> {
  const rows = await connection.readAll(
    `SELECT after, position, next_oid, epoch_ms(committed_at), entry FROM log
     WHERE position > ${after} ORDER BY position LIMIT ${limit}`,
    [TYPE.int8, TYPE.int8, TYPE.int8, TYPE.int8, TYPE.text],
  );
  return rows.map(([start, position, nextOid, committedAt, entry]) => ({
    after: start as bigint,
    position: position as bigint,
    nextOid: Number(nextOid),
    committedAt: Number(committedAt),
    ...deserializeMetadata<LogEntry>(entry as string),
  }));
}

/** The statements that fold a summary into the tables and drop its log rows. */
export function printLogTrim(summary: LogSummary, upTo: Position): string[] {
  return [
    ...printReplace('objects', 'oid', summary.objects),
    ...printReplace('counters', 'storage', summary.counters),
    `INSERT INTO trimmed SELECT max(position), max(next_oid) FROM log WHERE position <= ${upTo}`,
    `DELETE FROM trimmed WHERE position < ${upTo}`,
    `DELETE FROM log WHERE position <= ${upTo}`,
  ];
}

function printReplace(table: string, key: string, bodies: ReadonlyMap<Oid, unknown>): string[] {
  if (bodies.size === 0) return [];
  const rows = [...bodies]
    .filter(([, body]) => body !== undefined)
    .map(([oid, body]) => `(${oid}, ${textLiteral(serializeMetadata(body))})`);
  const remove = `DELETE FROM ${table} WHERE ${key} IN (${[...bodies.keys()].join(', ')})`;
  return rows.length === 0 ? [remove] : [remove, `INSERT INTO ${table} VALUES ${rows.join(', ')}`];
}

export async function readStoredState(connection: Connection, firstOid: Oid): Promise<StoredState> {
  const summary = await summarizeLog((after, limit) => readLog(connection, after, limit));
  const readBodies = (table: string): Promise<Row[]> => connection.readAll(`FROM ${table}`, [TYPE.int8, TYPE.text]);
  const notes = await connection.readAll('SELECT name, body FROM notes', [TYPE.text, TYPE.text]);
  const [[position, nextOid, trimmedUpTo] = []] = await connection.readAll(
    `SELECT coalesce(max(position), 0), coalesce(max(next_oid), ${firstOid}), (SELECT coalesce(max(position), 0) FROM trimmed)
     FROM (SELECT position, next_oid FROM log UNION ALL SELECT position, next_oid FROM trimmed)`,
    [TYPE.int8, TYPE.int8, TYPE.int8],
  );
  return {
    position: position as bigint,
    nextOid: Number(nextOid),
    trimmedUpTo: trimmedUpTo as bigint,
    notes: Object.fromEntries(notes.map(([name, body]) => [name, deserializeMetadata(body as string)])),
    objects: overlay(await readBodies('objects'), summary.objects),
    counters: overlay(await readBodies('counters'), summary.counters),
  };
}
