import { FIRST_USER_OID } from '../../../metastore/objects.ts';
import { AUDIT_LOG } from '../../../metastore/sluice-schema.ts';
import { type Oid, TYPE } from '../../../types/sql-type.ts';
import { addedCountOf, describeCommit } from '../../common/describe-commit.ts';
import { summarizeLog } from '../../common/log-summary.ts';
import { LogTail } from '../../common/log-tail.ts';
import type { ChangeSet, LoggedCommit, Position, StoredState } from '../../engine.ts';
import type { Replay } from '../../history.ts';
import type { Connection } from '../connection.ts';
import type { Received } from '../history/inbox.ts';
import { printReceivedRows, printSwap } from '../history/replay.ts';
import { REMOVED_AT, ROW_ID, removedRowsName, tableName } from '../names.ts';
import type { HeldRows } from '../staging/held-rows.ts';
import { applyRowCommits } from './apply-row-commits.ts';
import { Backlog } from './backlog.ts';
import { Journal } from './journal.ts';
import { LayoutChanges } from './layout-changes.ts';
import { CREATE_LOG, printBase, printLogInsert, printLogTrim, printNotes, readLog, readStoredState } from './log.ts';
import { type RowCommit, rowCommitOf } from './row-commit.ts';
import { printRowChange } from './table-change.ts';
import { CREATE_TEMPORARY_STORAGE, readTransientTables } from './transient-tables.ts';

/** Queries that were printed while the backlog was stuck read the tables as of then, and hold no pin. */
const HISTORY_KEPT_AFTER_FAILURE_MS = 600_000;

/** The numbers of the columns that each storage has in the engine, in their order there. */
export type StoredColumns = ReadonlyMap<Oid, ReadonlySet<number>>;

/** The only writer of the tables and the log. It has a connection of its own, so it never waits behind queries. */
export class Store {
  readonly tail = new LogTail();
  readonly backlog: Backlog;
  /** Rises as each engine transaction begins and ends. */
  writeCount = 0;
  private position: Position;
  /** Local tables number their rows apart, since their commits move no position. */
  private lastLocalRowId = 0n;

  private constructor(
    private readonly connection: Connection,
    journal: Journal,
    public stored: StoredState,
    private readonly columns: Map<Oid, ReadonlySet<number>>,
  ) {
    this.position = stored.position;
    this.backlog = new Backlog(journal, (commits) => this.applyJournaled(commits));
  }

  static async open(connection: Connection, directory: string): Promise<Store> {
    await connection.run(`BEGIN; ${CREATE_LOG}; ${CREATE_TEMPORARY_STORAGE}; COMMIT`);
    const stored = await readStoredState(connection, FIRST_USER_OID);
    const store = new Store(connection, await Journal.open(directory), stored, await readColumns(connection));
    await store.recover();
    return store;
  }

  get isWriting(): boolean {
    return this.writeCount % 2 === 1;
  }

  get storedColumns(): StoredColumns {
    return this.columns;
  }

  async commit(changeSets: readonly ChangeSet[], held: HeldRows): Promise<Position> {
    if (changeSets.length === 0) return this.position;
    const small = rowCommitOf(changeSets, this.position, held, this.columns);
    if (small) await this.backlog.add(small);
    const commits = small ? [small.entry] : await this.commitToTables(changeSets, held);
    this.tail.add(commits);
    this.position = commits.at(-1)?.position ?? this.position;
    return this.position;
  }

  private async commitToTables(changeSets: readonly ChangeSet[], held: HeldRows): Promise<LoggedCommit[]> {
    await this.backlog.catchUp();
    const layouts = new LayoutChanges(this.columns);
    const commits: LoggedCommit[] = [];
    const statements: string[] = [];
    for (const changeSet of changeSets) {
      for (const { table } of changeSet.tables) layouts.extend(table);
      if (changeSet.isLocal) {
        statements.push(...this.printLocalChanges(changeSet, layouts, held));
      } else {
        const commit = describeCommit(changeSet, commits.at(-1)?.position ?? this.position);
        statements.push(...printRowChanges(changeSet, commit.after, commit.position, held));
        commits.push(commit);
      }
      statements.push(...printNotes(changeSet.notes ?? {}));
    }
    await held.copyPrinted();
    await this.runAtomically(layouts, [...statements, ...printLogInsert(commits)]);
    return commits;
  }

  async replay(
    { base, commits, layouts, emptied, notes }: Replay,
    received: ReadonlyMap<Oid, Received>,
  ): Promise<void> {
    await this.backlog.clear();
    const changes = new LayoutChanges(this.columns);
    for (const storage of base ? await this.lastingStorage() : emptied) changes.drop(storage);
    for (const layout of layouts) changes.extend(layout);
    await this.runAtomically(changes, [
      ...[...received].flatMap(([storage, rows]) => printSwap(storage, rows)),
      ...[...received].flatMap(([storage, rows]) => printReceivedRows(storage, rows, this.position)),
      ...(base ? printBase(base) : []),
      ...printLogInsert(commits),
      ...printNotes(notes),
    ]);
    this.tail.clear();
    this.position = commits.at(-1)?.position ?? base?.position ?? this.position;
  }

  async trimLog(upTo: Position): Promise<void> {
    await this.backlog.catchUp();
    if (performance.now() < this.backlog.failedAt + HISTORY_KEPT_AFTER_FAILURE_MS) return;
    const summary = await summarizeLog((after, limit) => readLog(this.connection, after, limit), upTo);
    if (summary.last === undefined) return;
    this.tail.dropUpTo(summary.last);
    const layouts = new LayoutChanges(this.columns);
    for (const storage of summary.retiredStorage) layouts.drop(storage);
    const written = [...summary.writtenStorage].filter(
      (storage) => this.columns.has(storage) && !summary.retiredStorage.has(storage),
    );
    await this.runAtomically(layouts, [
      ...written.map((storage) => `DELETE FROM ${removedRowsName(storage)} WHERE ${REMOVED_AT} <= ${summary.last}`),
      ...printLogTrim(summary, summary.last),
    ]);
  }

  private async recover(): Promise<void> {
    if (await this.backlog.recover(this.position)) this.stored = await readStoredState(this.connection, FIRST_USER_OID);
    this.position = this.stored.position;
    const { temporaryStorage, incomingTables } = await readTransientTables(this.connection);
    const layouts = new LayoutChanges(this.columns);
    for (const storage of temporaryStorage) layouts.drop(storage);
    await this.runAtomically(layouts, [
      ...incomingTables.map((name) => `DROP TABLE ${name}`),
      'DELETE FROM temporary_storage',
    ]);
    if (!this.columns.has(AUDIT_LOG.storage)) return;
    const [row] = await this.connection.readAll(`SELECT max(${ROW_ID}) FROM ${tableName(AUDIT_LOG.storage)}`, [
      TYPE.int8,
    ]);
    this.lastLocalRowId = (row?.[0] ?? 0n) as bigint;
  }

  private printLocalChanges(changeSet: ChangeSet, layouts: LayoutChanges, held: HeldRows): string[] {
    const { tables, retiredStorage } = changeSet;
    const created = tables
      .map(({ table }) => table.storage)
      .filter((storage) => storage !== AUDIT_LOG.storage && !this.columns.has(storage));
    for (const storage of retiredStorage) layouts.drop(storage);
    const lastId = this.lastLocalRowId;
    this.lastLocalRowId += BigInt(addedCountOf(changeSet));
    return [
      ...created.map((storage) => `INSERT INTO temporary_storage VALUES (${storage})`),
      ...retiredStorage.map((storage) => `DELETE FROM temporary_storage WHERE storage = ${storage}`),
      ...printRowChanges(changeSet, lastId, undefined, held),
    ];
  }

  private async lastingStorage(): Promise<Oid[]> {
    const local = new Set([AUDIT_LOG.storage, ...(await readTransientTables(this.connection)).temporaryStorage]);
    return [...this.columns.keys()].filter((storage) => !local.has(storage));
  }

  /** The engine cannot alter a table that its transaction has written, so all layouts change first. */
  private async runAtomically(layouts: LayoutChanges, statements: readonly string[]): Promise<void> {
    await this.rollingBack(() =>
      this.connection.run(['BEGIN', ...layouts.statements, ...statements, 'COMMIT'].join(';\n')),
    );
    layouts.publish();
  }

  /** All else that uses the connection first waits for the backlog to empty, and nothing is added to it meanwhile. */
  private applyJournaled(commits: readonly RowCommit[]): Promise<void> {
    return this.rollingBack(async () => {
      await this.connection.run('BEGIN');
      const removals = await applyRowCommits(this.connection, commits, this.columns, () => this.backlog.isUrgent);
      await this.connection.run([...removals, 'COMMIT'].join(';\n'));
    });
  }

  private async rollingBack(transact: () => Promise<unknown>): Promise<void> {
    this.writeCount++;
    try {
      await transact();
    } catch (error) {
      // A failed COMMIT has already ended the transaction, and then this fails too.
      await this.connection.run('ROLLBACK').catch(() => undefined);
      throw error;
    } finally {
      this.writeCount++;
    }
  }
}

function printRowChanges(
  { tables }: ChangeSet,
  after: bigint,
  position: Position | undefined,
  held: HeldRows,
): string[] {
  let lastId = after;
  return tables.flatMap((change) => {
    const statements = printRowChange(change, lastId, position, held);
    lastId += BigInt(change.added?.rows.rowCount ?? 0);
    return statements;
  });
}

async function readColumns(connection: Connection): Promise<Map<Oid, Set<number>>> {
  const rows = await connection.readAll(
    `SELECT table_name[2:]::BIGINT, TRY_CAST(column_name[2:] AS INTEGER) FROM duckdb_columns()
     WHERE database_name = current_database() AND regexp_full_match(table_name, 't[0-9]+') ORDER BY column_index`,
    [TYPE.int8, TYPE.int4],
  );
  const columns = new Map<Oid, Set<number>>();
  for (const [storage, number] of rows) {
    const numbers = columns.get(Number(storage)) ?? new Set();
    if (number !== null) numbers.add(number as number);
    columns.set(Number(storage), numbers);
  }
  return columns;
}
