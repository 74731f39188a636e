// What a replica and its primary say to each other. The replica logs in with the start-up parameter
// `replication=sluice` and sends each request as a simple query. The reply is a COPY OUT, whose lines are frames.
import type { CommittedState, LoggedCommit, Position } from '../engine/engine.ts';
import type { Checksum } from '../engine/history.ts';
import { deserializeMetadata, serializeMetadata } from '../metastore/serialize.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Lineage, Standing } from './lineage.ts';
import type { KnownReplica, Skip } from './notes.ts';

export const PROTOCOL_VERSION = 1;

export type Request = Hello | Pull | ChecksumRequest | CommitRequest | { readonly kind: 'more' };

/** Comes first, and is answered by a `Welcome` or a refusal. */
export interface Hello {
  readonly kind: 'hello';
  readonly version: number;
  readonly node: string;
  /** Absent if it has no copy yet. */
  readonly standing?: Standing;
}

/** Is answered by a `Stretch`, and then for each table with rows by a `TableStart`, its blocks and a `tableEnd`. */
export interface Pull {
  readonly kind: 'pull';
  /** What the replica has made durable. Absent if it has no copy yet. */
  readonly after?: Position;
  /** It may still ask for checksums as of this position. */
  readonly keepAfter?: Position;
  /** 0 asks for nothing, and only shows that the replica is there. */
  readonly maxCommits: number;
  /** The storage that it wants whole. */
  readonly wanted: readonly Oid[];
  /** This commit is to come alone, and without its rows. */
  readonly skip?: Skip;
  /** Set in the state STOPPED. */
  readonly stoppedBecause?: string;
}

/** Is answered by a `commit`. */
export interface CommitRequest {
  readonly kind: 'commit';
  readonly position: Position;
}

/** Is answered by a checksum for each table, in order. */
export interface ChecksumRequest {
  readonly kind: 'checksums';
  readonly asOf: Position;
  readonly tables: readonly { readonly storage: Oid; readonly columnNumbers: readonly number[] }[];
}

export interface Welcome {
  readonly kind: 'welcome';
  readonly node: string;
  readonly lineage: Lineage;
}

/** Whole commits that follow each other, or a fresh copy. It can also be empty. */
export interface Stretch {
  readonly kind: 'stretch';
  /** The primary's own position. */
  readonly head: Position;
  readonly isPaused: boolean;
  readonly replicas: readonly KnownReplica[];
  readonly base?: CommittedState;
  readonly commits: readonly LoggedCommit[];
  /** The storage whose rows come whole, as of the stretch's end. */
  readonly copied: readonly Oid[];
}

export interface TableStart {
  readonly kind: 'tableStart';
  readonly storage: Oid;
}

export type Frame =
  | Welcome
  | Stretch
  | TableStart
  | { readonly kind: 'refusal'; readonly reason: string }
  | { readonly kind: 'block'; readonly bytes: Buffer }
  | { readonly kind: 'tableEnd' }
  /** It has none if no commit in the log ends at the position that was asked for. */
  | { readonly kind: 'commit'; readonly commit?: LoggedCommit }
  | ({ readonly kind: 'checksum' } & Checksum)
  /** Ends every answer. Until it comes, the replica asks for `more`. */
  | { readonly kind: 'done' };

const BLOCK_TAG = Buffer.from('B');
const MESSAGE_TAG = 'M';

export function encodeFrame(frame: Frame): Buffer {
  if (frame.kind === 'block') return Buffer.concat([BLOCK_TAG, frame.bytes]);
  return Buffer.from(MESSAGE_TAG + serializeMetadata(frame));
}

/** The frame does not share the memory of `bytes`. */
export function decodeFrame(bytes: Buffer): Frame {
  if (bytes[0] === BLOCK_TAG[0]) return { kind: 'block', bytes: Buffer.from(bytes.subarray(1)) };
  return deserializeMetadata(bytes.toString('utf8', 1));
}

export function endOf({ base, commits }: Stretch): Position | undefined {
  return commits.at(-1)?.position ?? base?.position;
}

export function isSkipped({ position, committedAt }: LoggedCommit, skip: Skip | undefined): boolean {
  return position === skip?.position && committedAt === skip.committedAt;
}
