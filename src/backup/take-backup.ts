import { roleName } from '../access/wording.ts';
import { int8, project } from '../changes/plans/compose.ts';
import { scanTable, wholeRow } from '../changes/plans/table-rows.ts';
import { startingAtPresent } from '../changes/streams/offsets.ts';
import type { PinnedState, StatementContext } from '../changes/transaction.ts';
import { queryContext, withSnapshot } from '../changes/workspace.ts';
import type { FileBytes, ParquetFiles, QueryContext, RowRange } from '../engine/engine.ts';
import { required } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Table } from '../metastore/objects.ts';
import { partitionKeysOf } from '../metastore/partitions/key-plans.ts';
import { formatType } from '../metastore/user-types.ts';
import { comparison } from '../sql/plan/build.ts';
import type { Query } from '../sql/plan/query.ts';
import type { BackupFiles, SegmentFile } from './backup-files.ts';
import type { Job } from './job-status.ts';
import { SEGMENT_ROW_IDS, SEGMENTS_AT_ONCE } from './limits.ts';
import type { Manifest, Path, SavedTable, Segment } from './manifest.ts';
import {
  findPartitions,
  fingerprintOf,
  isInAnyPartition,
  type PartitionSegment,
  planSegments,
  withSegmentRows,
} from './partitions/partition-segments.ts';
import { describePath, findSubject, membersOf, pathOf, referencedBy } from './subject.ts';

export interface BackupOptions {
  /** Writes every file afresh. */
  readonly force?: boolean;
  /** The backup keeps the partitions that are gone since the one before. */
  readonly keepsDropped?: boolean;
  /** Patterns, for a subject that is a table. With none, all of it is taken. */
  readonly partitions?: readonly string[];
}

interface PlannedSegment {
  readonly fingerprint: string;
  readonly rowCount: number;
  readonly partition: string;
}

/** A table's segments, and the way to the rows of those that have to be written. */
interface Cut<Planned extends PlannedSegment> {
  readonly segments: readonly Planned[];
  withRows(segments: readonly Planned[], use: (rowsOf: (segment: Planned) => Query) => Promise<void>): Promise<void>;
}

/** Writes the segments that the backup's folder lacks, all as of one position. */
export class BackupWriter {
  /** Those for which a file was written. A table that has none counts as one. */
  partitionsWritten = 0;
  private readonly context: QueryContext;

  constructor(
    private readonly parquet: ParquetFiles,
    private readonly files: BackupFiles,
    private readonly state: PinnedState,
    context: StatementContext,
    private readonly options: BackupOptions,
  ) {
    this.context = queryContext(withSnapshot(context, state.snapshot), () => ({ asOf: state.position }));
  }

  /** Gives the manifest that lists them, which is not in place yet. */
  async write(path: Path, job: Job): Promise<Manifest> {
    const { snapshot, position, counters } = this.state;
    const { role } = this.context.functions.scope;
    const takenAt = new Date().toISOString();
    const members = membersOf(required(findSubject(path, snapshot), 'the subject'), snapshot);
    const byStorage = new Map(counters.map((counter) => [counter.storage, counter]));
    const saved = members.map((member) => startingAtPresent(member, (storage) => byStorage.get(storage)));
    const objects = [...saved, ...referencedBy(members, snapshot)];
    const storages = new Set(objects.map((object) => object.kind === 'sequence' && object.storage));
    const tables = members.filter((object) => object.kind === 'table');
    return {
      subject: path,
      takenAt,
      takenBy: { oid: role, name: roleName(snapshot, role) },
      position,
      tables: await this.writeTables(tables, job),
      counters: counters.filter(({ storage }) => storages.has(storage)),
      objects,
    };
  }

  private async writeTables(tables: readonly Table[], job: Job): Promise<SavedTable[]> {
    const { scope } = this.context.functions;
    const oids = tables.map(({ oid }) => oid);
    this.state.requireReadable(oids);
    const planned = [];
    for (const table of tables) {
      const path = pathOf(table.oid, scope.snapshot);
      const later = <Planned extends PlannedSegment>(cut: Cut<Planned>): (() => Promise<Segment[]>) => {
        const advance = job.addTable(path, cut.segments.length);
        return () => this.writeSegments(table, cut, advance);
      };
      const write = isPartitioned(table)
        ? later(await this.cutByPartition(table, path))
        : later(await this.cutByRowId(table, path));
      planned.push({ table, path, write });
    }
    const saved: SavedTable[] = [];
    const isPartial = this.options.partitions?.length ? true : undefined;
    for (const { table, path, write } of planned) {
      const segments = await write();
      const columns = table.columns.map(({ name, type }) => ({ name, type: formatType(type, scope) }));
      saved.push({ oid: table.oid, path, columns, segments, isPartial });
    }
    this.state.requireReadable(oids);
    return saved;
  }

  private async cutByRowId(table: Table, path: Path): Promise<Cut<PlannedSegment & RowRange>> {
    if (this.options.partitions?.length)
      throw new SqlError('wrong_object_type', `${describePath(path)} is not partitioned`);
    const ranges = await this.parquet.fingerprint(rowsWithIds(table), SEGMENT_ROW_IDS, this.context);
    return {
      segments: ranges.map((range) => ({ ...range, partition: `/${range.firstId / SEGMENT_ROW_IDS}` })),
      withRows: (_, use) => use(({ firstId }) => rowsFrom(table, firstId)),
    };
  }

  private async cutByPartition(table: Table, path: Path): Promise<Cut<PlannedSegment & PartitionSegment>> {
    const { parquet, context } = this;
    const { partitions = [] } = this.options;
    const within = partitions.length > 0 ? await findPartitions(table, path, partitions, parquet, context) : undefined;
    const segments = await planSegments(table, parquet, context, within && isInAnyPartition(table, within));
    return {
      segments: segments.map((segment) => ({ ...segment, fingerprint: fingerprintOf(segment) })),
      withRows: (missing, use) => withSegmentRows(table, missing, { parquet, context }, use),
    };
  }

  private async writeSegments<Planned extends PlannedSegment>(
    table: Table,
    { segments, withRows }: Cut<Planned>,
    advance: () => void,
  ): Promise<Segment[]> {
    const { files, context } = this;
    const found = new Map<PlannedSegment, SegmentFile>();
    const note = (segment: PlannedSegment, file: SegmentFile | undefined): void => {
      if (!file) return;
      found.set(segment, file);
      advance();
    };
    await forEachInTurns(this.options.force ? [] : segments, async (segment) =>
      note(segment, await files.reuse(segment.fingerprint, context.signal)),
    );
    const missing = segments.filter((segment) => !found.has(segment));
    await withRows(missing, (rowsOf) =>
      forEachInTurns(missing, async (segment) => {
        const add = (bytes: FileBytes): Promise<SegmentFile> => files.add(segment.fingerprint, bytes, context.signal);
        note(segment, await this.parquet.write(rowsOf(segment), context, add));
      }),
    );
    this.partitionsWritten += new Set(missing.map(({ partition }) => isPartitioned(table) && partition)).size;
    return segments.map((segment) => ({
      ...required(found.get(segment), 'the file of a segment'),
      rows: segment.rowCount,
      partition: segment.partition,
    }));
  }
}

function isPartitioned(table: Table): boolean {
  return partitionKeysOf(table).length > 0;
}

/** A few at a time. None is still running when it fails. */
async function forEachInTurns<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  for (let start = 0; start < items.length; start += SEGMENTS_AT_ONCE) {
    const outcomes = await Promise.allSettled(items.slice(start, start + SEGMENTS_AT_ONCE).map(work));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}

function rowsWithIds(table: Table): Query {
  const rows = scanTable(table);
  return project([rows.position, ...wholeRow(table, rows)], { from: rows.from });
}

function rowsFrom(table: Table, firstId: bigint): Query {
  const rows = scanTable(table);
  const where = [
    comparison('>=', rows.position, int8(firstId)),
    comparison('<', rows.position, int8(firstId + SEGMENT_ROW_IDS)),
  ];
  // A stream table's rows get their offsets back by their order.
  return project(wholeRow(table, rows), { from: rows.from, where, orderBy: table.stream && rows.position });
}
