import { AUDIT_LOG } from '../../../metastore/sluice-schema.ts';
import { Snapshot } from '../../../metastore/snapshot.ts';
import type { Oid } from '../../../types/sql-type.ts';
import { describeCommit } from '../../common/describe-commit.ts';
import { summarizeLog } from '../../common/log-summary.ts';
import { LogTail } from '../../common/log-tail.ts';
import type { ChangeSet, LoggedCommit, Position } from '../../engine.ts';
import type { ConnectionPool } from '../connections/connection-pool.ts';
import { type Step, utilitySteps, type Writer } from '../connections/writer.ts';
import { LayoutChanges, type LayoutSources } from '../layout/layout-changes.ts';
import { printForget, type StoredTable } from '../layout/stored-table.ts';
import { REMOVED_AT, tableName } from '../names.ts';
import type { Staging } from '../staging/staging.ts';
import { type ClusterState, printAdvance, printLogInsert, printLogTrim, printNotes, readLog } from './log.ts';
import { RowChanges } from './row-changes.ts';
import { Statistics } from './statistics.ts';
import type { Sweeper } from './sweeper.ts';

/** While a commit waits to alter tables, the results that read them are asked this often to let go. */
const RELEASE_INTERVAL_MS = 100;

/** The other gateways. */
export interface Peers {
  show(position: Position): Promise<void>;
  askToRelease(tables: readonly string[]): void;
  oldestElsewhere(): Promise<Position | undefined>;
}

export interface StoreParts extends LayoutSources {
  readonly gateway: number;
  readonly writer: Writer;
  readonly pool: ConnectionPool;
  readonly staging: Staging;
  readonly sweeper: Sweeper;
  readonly sharing: Peers;
  releaseTables(names: readonly string[]): void;
}

/** The only writer of the tables and the log, while its gateway has the turn. */
export class Store {
  position: Position;
  lastLocalRowId: bigint;
  /** The lasting objects, which decide how tables are laid out. */
  private snapshot: Snapshot;
  private readonly tail = new LogTail();
  private readonly statistics: Statistics;
  private readonly readings = new Set<{ readonly position: Position }>();

  constructor(
    stored: ClusterState,
    private readonly tables: Map<Oid, StoredTable>,
    private readonly parts: StoreParts,
  ) {
    this.statistics = new Statistics(parts.pool);
    this.position = stored.position;
    this.lastLocalRowId = stored.lastLocalRowId;
    this.snapshot = Snapshot.EMPTY.apply(stored.objects.map((object) => ({ kind: 'put', object })));
  }

  /**
   * Citus has no snapshot across shards, and shows a commit on one worker before another. So every query reads as of a
   * position that is complete, and that is not trimmed until `read` ends.
   */
  async atLatest<Result>(read: (position: Position) => Promise<Result>): Promise<Result> {
    const reading = { position: this.position };
    this.readings.add(reading);
    try {
      return await read(reading.position);
    } finally {
      this.readings.delete(reading);
    }
  }

  /** The given position, or that of a running read if it is older. */
  oldestRead(atMost: Position): Position {
    let oldest = atMost;
    for (const { position } of this.readings) if (position < oldest) oldest = position;
    return oldest;
  }

  releaseTables(names: readonly string[]): void {
    this.parts.releaseTables(names);
  }

  /** Takes what other gateways have stored. `tables` are all that there are, if any has changed. */
  adopt(commits: readonly LoggedCommit[], tables: Map<Oid, StoredTable> | undefined, lastLocalRowId: bigint): void {
    if (tables) {
      this.tables.clear();
      for (const [storage, table] of tables) if (!table.isRetired) this.tables.set(storage, table);
    }
    this.tail.add(commits);
    this.snapshot = this.snapshot.apply(commits.flatMap(({ metadata }) => metadata));
    this.lastLocalRowId = lastLocalRowId;
    this.position = commits.at(-1)?.position ?? this.position;
  }

  async commit(changeSets: readonly ChangeSet[]): Promise<Position> {
    if (changeSets.length === 0) return this.position;
    const metadata = changeSets.flatMap((changeSet) => changeSet.metadata);
    const snapshot = this.snapshot.apply(metadata);
    const layouts = new LayoutChanges(this.tables, snapshot, this.parts);
    const rows = new RowChanges(this.parts.staging);
    const commits: LoggedCommit[] = [];
    let { lastLocalRowId } = this;
    for (const changeSet of changeSets) {
      const commit = changeSet.isLocal
        ? undefined
        : describeCommit(changeSet, commits.at(-1)?.position ?? this.position);
      let lastId = commit?.after ?? lastLocalRowId;
      for (const change of changeSet.tables) {
        const isTemporary = !commit && change.table.storage !== AUDIT_LOG.storage;
        await layouts.extend(change, isTemporary ? this.parts.gateway : undefined);
        await rows.include(change, lastId, commit?.position);
        lastId += BigInt(change.added?.rows.rowCount ?? 0);
      }
      if (commit) commits.push(commit);
      else lastLocalRowId = lastId;
    }
    layouts.followIndexes(metadata, this.snapshot);
    layouts.retire(changeSets.flatMap(({ isLocal, retiredStorage }) => (isLocal ? retiredStorage : [])));
    await this.write(layouts, [
      ...printAdvance(commits),
      ...(lastLocalRowId > this.lastLocalRowId ? [`UPDATE state SET last_local_row = ${lastLocalRowId}`] : []),
      // A temporary table can outlive its gateway for a while, so its OID must not be given out again.
      ...changeSets.flatMap(({ isLocal, nextOid }) =>
        isLocal ? [`UPDATE state SET next_oid = ${nextOid} WHERE next_oid < ${nextOid}`] : [],
      ),
      ...utilitySteps(layouts.beforeRows),
      ...rows.steps,
      ...utilitySteps(layouts.afterRows),
      ...layouts.records,
      ...printNotes(Object.assign({}, ...changeSets.map(({ notes }) => notes))),
      ...printLogInsert(commits),
    ]);
    const last = commits.at(-1);
    if (last) await this.parts.sharing.show(last.position);
    this.tail.add(commits);
    this.snapshot = snapshot;
    this.lastLocalRowId = lastLocalRowId;
    this.position = commits.at(-1)?.position ?? this.position;
    await this.statistics.refresh(changeSets);
    return this.position;
  }

  async readLog(after: Position, limit: number): Promise<LoggedCommit[]> {
    return this.tail.read(after, limit) ?? readLog(this.parts.pool, after, limit);
  }

  async trimLog(wanted: Position): Promise<void> {
    const elsewhere = (await this.parts.sharing.oldestElsewhere()) ?? wanted;
    const upTo = this.oldestRead(elsewhere < wanted ? elsewhere : wanted);
    const summary = await summarizeLog((after, limit) => readLog(this.parts.pool, after, limit), upTo);
    const { last, writtenStorage, retiredStorage } = summary;
    if (last === undefined) return;
    this.tail.dropUpTo(last);
    const layouts = new LayoutChanges(this.tables, this.snapshot, this.parts);
    layouts.retire(retiredStorage);
    const written = [...writtenStorage].filter((storage) => this.tables.has(storage) && !retiredStorage.has(storage));
    await this.write(layouts, [
      ...printLogTrim(summary, last),
      ...written.map((storage) => `DELETE FROM ${tableName(storage)} WHERE ${REMOVED_AT} <= ${last}`),
      ...layouts.records,
    ]);
  }

  private async write(layouts: LayoutChanges, steps: readonly Step[]): Promise<void> {
    const { writer, sweeper, sharing } = this.parts;
    const altered = layouts.alteredTables;
    const release = (): void => {
      this.releaseTables(altered);
      sharing.askToRelease(altered);
    };
    const timer = altered.length > 0 ? setInterval(release, RELEASE_INTERVAL_MS) : undefined;
    await writer.write(steps).finally(() => clearInterval(timer));
    for (const storage of layouts.publish()) {
      this.statistics.forget(storage);
      sweeper.drop(tableName(storage), printForget(storage));
    }
  }
}
