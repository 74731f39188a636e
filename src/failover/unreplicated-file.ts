// What a server has and the new primary lacks, as SQL that a person can read, edit and run.
import { join } from 'node:path';
import { quoteIdentifier } from '../../catalog/keywords.ts';
import { kindWord, placeName } from '../access/wording.ts';
import { discardQuietly } from '../changes/audit/audit-rows.ts';
import { int8, project } from '../changes/plans/compose.ts';
import { scanTable } from '../changes/plans/table-rows.ts';
import type { Database } from '../changes/transaction.ts';
import type { LoggedCommit, Position, TableState } from '../engine/engine.ts';
import { serverContext } from '../engine/server-context.ts';
import { batchesOf, rowsOfBatch } from '../engine/streams.ts';
import { itemAt } from '../errors/assert.ts';
import { makePrivateFolder, writePrivateFile } from '../files/private-files.ts';
import { formatLsn } from '../functions/replication/lsn.ts';
import { isExcludedFromReplication, lastingTables } from '../metastore/locality.ts';
import type { MetadataChange, Table } from '../metastore/objects.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { MAX_COMMITS_IN_STRETCH } from '../replication/limits.ts';
import { comparison } from '../sql/plan/build.ts';
import { codecFor } from '../types/codecs.ts';
import type { Oid } from '../types/sql-type.ts';

const FOLDER = 'unreplicated';

interface Parting {
  /** The last position that the new primary shares. */
  readonly fork: Position;
  /** That of this server's last commit. */
  readonly epoch: number;
}

/** While nothing lasting commits. Gives the file's path, and the file is durable by then. */
export async function saveUnreplicated(database: Database, dataDirectory: string, parting: Parting): Promise<string> {
  const { committer } = database;
  const { fork, epoch } = parting;
  const folder = join(dataDirectory, FOLDER);
  const file = join(folder, `epoch-${epoch}-from-${fork}-to-${committer.position}.sql`);
  const pin = committer.hasHistoryAfter(fork) ? committer.pinAt(fork) : undefined;
  try {
    await makePrivateFolder(folder);
    await writePrivateFile(file, describeChanges(database, parting, pin !== undefined));
  } finally {
    pin?.release();
  }
  return file;
}

async function* describeChanges(database: Database, parting: Parting, hasLog: boolean): AsyncIterable<string> {
  const { snapshot, position } = database.committer;
  const { fork, epoch } = parting;
  yield comment(`What this server had at ${formatLsn(position)} in epoch ${epoch}, and the next primary lacks.`);
  yield comment(`The two share their history up to ${formatLsn(fork)}. An UPDATE shows as a removed and an added row.`);
  if (!hasLog) yield comment('The log no longer reached that far, so removed rows and definitions are not listed.');
  const written = new Set<Oid>();
  const drawn = new Map<Oid, bigint>();
  for await (const { committedAt, metadata, writtenStorage, counters } of hasLog ? commitsSince(database, fork) : []) {
    for (const storage of writtenStorage) written.add(storage);
    for (const { storage, lastValue } of counters) drawn.set(storage, lastValue);
    for (const change of metadata)
      yield comment(`${new Date(committedAt).toISOString()} ${describe(change, snapshot)}`);
  }
  for (const object of snapshot.all()) {
    if (object.kind !== 'sequence' || !drawn.has(object.storage)) continue;
    yield comment(`sequence ${placeName(snapshot, { object: object.oid })} had reached ${drawn.get(object.storage)}`);
  }
  for (const table of lastingTables(snapshot)) {
    const isExcluded = isExcludedFromReplication(table, snapshot);
    if (hasLog && !isExcluded && !written.has(table.storage)) continue;
    const columns = givenColumns(table)
      .map(({ name }) => quoteIdentifier(name))
      .join(', ');
    const target = `${placeName(snapshot, { object: table.oid })} (${columns})`;
    yield `\n${comment(isExcluded ? `${target} is excluded from replication. All its rows:` : target)}`;
    if (hasLog && !isExcluded) yield* removedRows(database, table, fork);
    const overriding = table.columns.some(({ identity }) => identity === 'always') ? ' OVERRIDING SYSTEM VALUE' : '';
    const insert = (values: string): string => `INSERT INTO ${target}${overriding} VALUES (${values});\n`;
    yield* printRows(database, table, isExcluded ? 0n : fork, {}, insert);
  }
}

async function* commitsSince({ log }: Database, fork: Position): AsyncIterable<LoggedCommit> {
  for (let after: Position | undefined = fork; after !== undefined; ) {
    const commits: LoggedCommit[] = await log.readLog(after, MAX_COMMITS_IN_STRETCH);
    yield* commits;
    after = commits.at(-1)?.position;
  }
}

function describe(change: MetadataChange, snapshot: Snapshot): string {
  if (change.kind === 'remove') return `dropped the object with OID ${change.oid}`;
  const { object } = change;
  const name = placeName(snapshot.apply([change]), { object: object.oid });
  const shown = object.kind === 'role' ? { ...object, verifier: undefined } : object;
  return `defined ${kindWord(object)} ${name}: ${serializeMetadata(shown)}`;
}

/** Those that were there at the fork and are not now. */
async function* removedRows(database: Database, table: Table, fork: Position): AsyncIterable<string> {
  const { from, position } = scanTable(table);
  const ids = project([position], { from, where: [comparison('<=', position, int8(fork))] });
  const kept = await database.rows.stage(ids, serverContext(database.snapshot()));
  try {
    yield* printRows(database, table, 0n, { asOf: fork, hidden: [kept] }, (values) => comment(`removed (${values})`));
  } finally {
    await discardQuietly(database.rows, kept);
  }
}

/** A row's id is above every position before the commit that added it. */
async function* printRows(
  database: Database,
  table: Table,
  after: Position,
  state: TableState,
  print: (values: string) => string,
): AsyncIterable<string> {
  const scan = scanTable(table);
  const columns = givenColumns(table).map(({ number }) => scan.column(number));
  const where = [comparison('>', scan.position, int8(after))];
  const query = project([...columns, scan.position], { from: scan.from, where, orderBy: scan.position });
  const context = { ...serverContext(database.snapshot()), tableState: () => state };
  const codecs = givenColumns(table).map(({ type }) => codecFor(type));
  for await (const batch of batchesOf(await database.rows.read(query, context))) {
    const lines = rowsOfBatch(batch, columns.length).map((row) => {
      const values = row.map((value, index) =>
        value === null ? 'NULL' : literal(itemAt(codecs, index).formatText(value, context.functions)),
      );
      return print(values.join(', '));
    });
    yield lines.join('');
  }
}

/** An INSERT may not name a generated column. */
function givenColumns({ columns }: Table): Table['columns'] {
  return columns.filter(({ generated }) => !generated);
}

/** On one line, so that it can stand in a comment. */
function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return /[\n\r]/.test(text) ? `E${escapeBreaks(quoted.replaceAll('\\', '\\\\'))}` : quoted;
}

function comment(text: string): string {
  return `-- ${escapeBreaks(text)}\n`;
}

function escapeBreaks(text: string): string {
  return text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}
