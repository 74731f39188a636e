// How one engine's commits are read out and made again in another, with the same row ids, positions and log.
import type { TableColumn } from '../metastore/objects.ts';
import type { Oid } from '../types/sql-type.ts';
import type { CommittedState, LoggedCommit, Notes, Position } from './engine.ts';

/** Whatever it is asked to read must not be trimmed meanwhile. */
export interface History {
  /** False for an engine that neither feeds nor follows a replica. All else then fails. */
  readonly isAvailable: boolean;
  /**
   * The rows that the commits after `after` and up to `upTo` added or removed, or without `after`, all that existed
   * at `upTo`. They come in blocks that only an `Inbox` can read.
   */
  readRows(storage: Oid, after: Position | undefined, upTo: Position, signal: AbortSignal): AsyncIterable<Buffer>;
  /** Rows past `maxMemoryBytes` wait on the disk. */
  openInbox(maxMemoryBytes: number): Inbox;
  /** Applies it in one transaction, which is durable when this resolves. Not while a commit or a trim runs. */
  replay(replay: Replay): Promise<void>;
  checksum(storage: Oid, columnNumbers: readonly number[], asOf: Position, signal: AbortSignal): Promise<Checksum>;
  /** About how much room the history after a position takes, with the storage that is not among `live`. */
  retainedBytes(after: Position, live: ReadonlySet<Oid>): Promise<number>;
}

export interface Layout {
  readonly storage: Oid;
  readonly columns: readonly Pick<TableColumn, 'number' | 'type'>[];
}

/** Keeps rows from another engine until they are replayed. One call at a time. */
export interface Inbox {
  /** `isWhole` says that the rows were read without `after`. */
  receive(layout: Layout, isWhole: boolean, blocks: AsyncIterable<Buffer>): Promise<void>;
  /** Needed in every case. */
  discard(): Promise<void>;
}

export interface Replay {
  /** Takes the place of the stored metadata, the log and all the storage that they name. */
  readonly base?: CommittedState;
  readonly commits: readonly LoggedCommit[];
  /** Of every storage that is created, altered, emptied or written. */
  readonly layouts: readonly Layout[];
  /** These lose their rows first. Every storage that was received whole is among them. */
  readonly emptied: ReadonlySet<Oid>;
  readonly inbox: Inbox;
  readonly notes: Notes;
}

export interface Checksum {
  readonly rowCount: bigint;
  /** Covers the row ids and every value, whatever the order of the rows. */
  readonly digest: string;
}

export function replayedStorage({ layouts, commits }: Replay): Oid[] {
  return [...layouts.map(({ storage }) => storage), ...commits.flatMap(({ retiredStorage }) => retiredStorage)];
}
