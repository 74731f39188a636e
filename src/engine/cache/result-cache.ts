import { hash } from 'node:crypto';
import type { Table } from '../../metastore/objects.ts';
import { serializeMetadata } from '../../metastore/serialize.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Query } from '../../sql/plan/query.ts';
import type { FormatSettings } from '../../types/codec.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { QueryContext, RowBatch, RowStream } from '../engine.ts';
import { streamOfBatches } from '../streams.ts';
import { tablesBehind } from './cacheable.ts';
import { StorageVersions } from './storage-versions.ts';

const MEBIBYTE = 2 ** 20;

export interface CacheLimits {
  readonly totalBytes: number;
  readonly resultBytes: number;
}

const DEFAULT_LIMITS: CacheLimits = { totalBytes: 64 * MEBIBYTE, resultBytes: 4 * MEBIBYTE };
/** What an entry takes beside its rows. */
const ENTRY_BYTES = 1024;
const MAX_PLAIN_KEY_LENGTH = 200;

interface Entry {
  readonly batches: readonly RowBatch[];
  readonly bytes: number;
  /** A moment before the rows were read. */
  readonly readAt: number;
}

/** What is worked out once for a plan. `tables` is undefined if its results cannot be kept. */
interface PlanFacts {
  readonly definitions: Snapshot['definitions'];
  readonly tables: readonly Table[] | undefined;
  readonly digest: string;
}

/**
 * Whole results of queries, shared by all connections. It lies behind the privilege check and the locks, and keeps rows
 * and not their wire form. A result is used only while the definitions and the rows of its tables are as they were.
 */
export class ResultCache {
  readonly versions = new StorageVersions();
  /** The least recently used comes first. */
  private readonly entries = new Map<string, Entry>();
  private bytes = 0;
  private readonly plans = new WeakMap<Query, PlanFacts>();
  private readonly numbers = new WeakMap<Snapshot['definitions'], number>();
  private lastNumber = 0;

  constructor(private readonly limits: CacheLimits = DEFAULT_LIMITS) {}

  async read(query: Query, context: QueryContext, compute: () => Promise<RowStream>): Promise<RowStream> {
    const { tables, digest } = this.factsOf(query, context.functions.scope.snapshot);
    if (!tables?.length || !tables.every((table) => seesLatestCommit(table, context))) return compute();
    const storage = tables.map((table) => table.storage);
    const key = `${digest} ${circumstancesOf(context)}`;
    const entry = this.take(key);
    if (entry && this.versions.isUnchangedSince(entry.readAt, storage)) {
      this.put(key, entry);
      return streamOfBatches(entry.batches);
    }
    const readAt = this.versions.now;
    return this.recording(await compute(), key, readAt, storage);
  }

  private factsOf(query: Query, snapshot: Snapshot): PlanFacts {
    const { definitions } = snapshot;
    const known = this.plans.get(query);
    if (known?.definitions === definitions) return known;
    if (!this.numbers.has(definitions)) this.numbers.set(definitions, ++this.lastNumber);
    const tables = tablesBehind(query, snapshot);
    const facts = {
      definitions,
      tables,
      digest: tables?.length ? `${this.numbers.get(definitions)} ${digestOf(query)}` : '',
    };
    this.plans.set(query, facts);
    return facts;
  }

  /** Keeps the result if it is read to its end and is small enough. */
  private recording(stream: RowStream, key: string, readAt: number, storage: readonly Oid[]): RowStream {
    let batches: RowBatch[] | undefined = [];
    let bytes = ENTRY_BYTES;
    let isClosed = false;
    const next = async (): Promise<RowBatch | undefined> => {
      const kept = batches;
      // Nothing is kept of a stream that fails here, or is closed meanwhile.
      batches = undefined;
      const batch = await stream.next();
      if (!kept || isClosed) return batch;
      if (!batch) {
        if (this.versions.isUnchangedSince(readAt, storage)) this.put(key, { batches: kept, bytes, readAt });
        return batch;
      }
      const lasting = batch.keep?.();
      bytes += lasting?.bytes ?? 0;
      if (lasting && bytes <= this.limits.resultBytes) batches = [...kept, lasting.batch];
      return lasting?.batch ?? batch;
    };
    const close = (): Promise<void> => {
      isClosed = true;
      return stream.close();
    };
    return { next, close };
  }

  private take(key: string): Entry | undefined {
    const entry = this.entries.get(key);
    this.entries.delete(key);
    this.bytes -= entry?.bytes ?? 0;
    return entry;
  }

  private put(key: string, entry: Entry): void {
    this.take(key);
    this.entries.set(key, entry);
    this.bytes += entry.bytes;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.limits.totalBytes) break;
      this.take(oldest);
    }
  }
}

/** Neither the transaction's own changes nor an older snapshot are in what others see. */
function seesLatestCommit(table: Table, context: QueryContext): boolean {
  if (table.materialized?.isPopulated === false) return false;
  return Object.values(context.tableState(table)).every((part) => part === undefined);
}

/** A connection keeps its format settings as one object. */
const formatKeys = new WeakMap<FormatSettings, string>();

function circumstancesOf({ functions: { scope, format }, parameters, plugins }: QueryContext): string {
  if (!formatKeys.has(format)) formatKeys.set(format, JSON.stringify({ ...format, encoding: undefined }));
  const settings = `${scope.role} ${scope.sessionRole} ${scope.catalog} ${formatKeys.get(format)}`;
  const values = serializeMetadata(parameters);
  return `${settings} ${plugins?.generation} ${values.length <= MAX_PLAIN_KEY_LENGTH ? values : digestOf(parameters)}`;
}

/** Unlike plain JSON, the stored form tells NaN from NULL and 0 from -0. */
function digestOf(value: unknown): string {
  return hash('sha256', serializeMetadata(value), 'base64');
}
