import type { Database } from '../changes/transaction.ts';
import type { ChangeSet, Counter } from '../engine/engine.ts';
import type { SqlError } from '../errors/sql-error.ts';
import type { Table } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { MAX_ALL_TAILS_BYTES, MAX_TAIL_BYTES } from './limits.ts';
import { Tail } from './tail.ts';

export interface FeedReader {
  readonly table: Oid;
  /** The named subscription that it reads by. */
  readonly subscription: Oid | undefined;
  /** The next offset that it will read. */
  readonly offset: bigint;
  /** None of these three may throw. This one ends the reader if its table is gone. */
  review(snapshot: Snapshot): void;
  wake(): void;
  end(reason: SqlError): void;
}

interface Feed {
  readonly tail: Tail;
  readonly readers: Set<FeedReader>;
  /** These two are as of the last commit that was heard. */
  table: Table;
  counter?: Counter;
  isWaking?: boolean;
}

/** Passes commits on to the subscribers of this server. A table without any costs a commit nothing. */
export class Feeds {
  private readonly byTable = new Map<Oid, Feed>();
  private reviewed: { readonly snapshot: Snapshot; readonly isStandby: boolean } | undefined;
  private endReason: SqlError | undefined;

  constructor(private readonly database: Database) {}

  /** Gives the table's tail, which is filled until the last reader leaves. */
  join(reader: FeedReader): Tail {
    if (this.endReason) throw this.endReason;
    const table = this.database.snapshot().get(reader.table, 'table');
    const feed = this.byTable.get(reader.table) ?? { tail: new Tail(), readers: new Set(), table };
    this.byTable.set(reader.table, feed);
    feed.readers.add(reader);
    return feed.tail;
  }

  leave(reader: FeedReader): void {
    const feed = this.byTable.get(reader.table);
    if (feed?.readers.delete(reader) && feed.readers.size === 0) this.byTable.delete(reader.table);
  }

  readersOf(table: Oid): FeedReader[] {
    return [...(this.byTable.get(table)?.readers ?? [])];
  }

  /** To be called as a commit is published, while its rows are still held. */
  hear(changeSets: readonly ChangeSet[]): void {
    if (this.byTable.size === 0) return;
    const { snapshot, standby, counters } = this.database.committer;
    if (snapshot !== this.reviewed?.snapshot || standby.isActive !== this.reviewed.isStandby) {
      this.reviewed = { snapshot, isStandby: standby.isActive };
      this.review(snapshot);
    }
    for (const changeSet of changeSets) this.keepRows(changeSet);
    const maxBytes = Math.min(MAX_TAIL_BYTES, MAX_ALL_TAILS_BYTES / this.byTable.size);
    for (const feed of this.byTable.values()) {
      const counter = counters.find(feed.table.storage);
      if (counter === feed.counter && feed.tail.bytes <= maxBytes) continue;
      feed.counter = counter;
      feed.tail.trim(leastOffsetOf(feed.readers), maxBytes);
      this.wakeSoon(feed);
    }
  }

  close(reason: SqlError): void {
    this.endReason = reason;
    for (const reader of this.allReaders()) reader.end(reason);
  }

  private review(snapshot: Snapshot): void {
    for (const reader of this.allReaders()) reader.review(snapshot);
    for (const [oid, feed] of this.byTable) {
      const table = snapshot.get(oid, 'table');
      // A rewrite can give the rows that are kept other values.
      if (table !== feed.table) feed.tail.clear();
      feed.table = table;
    }
  }

  private keepRows({ tables, metadata }: ChangeSet): void {
    if (metadata.length > 0) return;
    for (const { table, added, stamps } of tables) {
      const tail = this.byTable.get(table.oid)?.tail;
      if (!tail || !added || !stamps) continue;
      const rows = this.database.rows.held.find(added.rows);
      if (rows) tail.add({ firstOffset: stamps.firstOffset, rows, columnNumbers: added.columnNumbers });
    }
  }

  /** The writers get their replies first. */
  private wakeSoon(feed: Feed): void {
    if (feed.isWaking) return;
    feed.isWaking = true;
    setImmediate(() => {
      feed.isWaking = false;
      for (const reader of feed.readers) reader.wake();
    });
  }

  private allReaders(): FeedReader[] {
    return [...this.byTable.values()].flatMap(({ readers }) => [...readers]);
  }
}

function leastOffsetOf(readers: Iterable<FeedReader>): bigint {
  let least: bigint | undefined;
  for (const { offset } of readers) if (least === undefined || offset < least) least = offset;
  return least ?? 0n;
}
