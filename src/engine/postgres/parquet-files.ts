import { hash } from 'node:crypto';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Query, StagedRows } from '../../sql/plan/query.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { columnsOfRows, groupSummary, type Hashing, rangeSummary, type Summary } from '../common/fingerprints.ts';
import type { Engine, FileBytes, GroupRange, ParquetFiles, ParquetReading, QueryContext, RowRange } from '../engine.ts';
import { readValues } from './connections/read-values.ts';
import type { ClusterReader, Ways } from './read/reader.ts';
import { inRowOrder } from './row-order.ts';
import type { QueryStager } from './staging/query-stager.ts';
import type { Staging } from './staging/staging.ts';
import { typeSql } from './stored-type.ts';

type AtLatest = <Result>(context: QueryContext, run: (context: QueryContext) => Promise<Result>) => Promise<Result>;

export interface ParquetParts {
  readonly helper: Engine;
  readonly reader: ClusterReader;
  readonly stager: QueryStager;
  readonly staging: Staging;
}

/**
 * The helper writes and reads the files, so they are the same as an embedded server's. Fingerprints are computed in the
 * cluster, and a segment that has not changed never leaves it.
 */
export class ClusterParquetFiles implements ParquetFiles {
  constructor(
    private readonly parts: ParquetParts,
    private readonly atLatest: AtLatest,
  ) {}

  fingerprint(query: Query, rangeSize: bigint, context: QueryContext): Promise<RowRange[]> {
    const summary = rangeSummary(query, rangeSize, hashingIn(context));
    return this.summarize(query, summary, context, (local, localContext) =>
      this.parts.helper.parquet.fingerprint(local, rangeSize, localContext),
    );
  }

  fingerprintGroups(query: Query, keyCount: number, rangeSize: bigint, context: QueryContext): Promise<GroupRange[]> {
    const summary = groupSummary(query, keyCount, rangeSize, hashingIn(context));
    return this.summarize(query, summary, context, (local, localContext) =>
      this.parts.helper.parquet.fingerprintGroups(local, keyCount, rangeSize, localContext),
    );
  }

  write<Result>(query: Query, context: QueryContext, consume: (file: FileBytes) => Promise<Result>): Promise<Result> {
    const { reader, helper } = this.parts;
    return this.atLatest(context, (fixed) =>
      reader.inHelper(inRowOrder(query, fixed), fixed, (...local) => helper.parquet.write(...local, consume)),
    );
  }

  stage(files: Iterable<FileBytes>, reading: ParquetReading, signal: AbortSignal): Promise<StagedRows> {
    return this.parts.helper.parquet.stage(files, reading, signal);
  }

  copy(query: Query, context: QueryContext): Promise<StagedRows> {
    return this.atLatest(context, (fixed) => this.parts.stager.stage(query, fixed));
  }

  discard(rows: StagedRows): Promise<void> {
    return this.parts.staging.discard(rows);
  }

  private summarize<Item>(
    query: Query,
    summary: Summary<Item>,
    context: QueryContext,
    inHelper: Ways<Item[]>['inHelper'],
  ): Promise<Item[]> {
    const names = columnsOfRows(query).map(({ name }) => name);
    const ways: Ways<Item[]> = {
      inHelper,
      inCluster: async (sql, client) =>
        summary.read(await readValues(client, summary.print(`(${sql}) AS result (${names})`), summary.types)),
    };
    return this.atLatest(context, (fixed) => this.parts.reader.compute(query, fixed, ways));
  }
}

function hashingIn({ functions }: QueryContext): Hashing {
  return {
    // A row's text tells -0 from 0, 1.50 from 1.5, and NULL from an empty value.
    printSum: (columns) => `sum(hashtextextended(ROW(${columns.map(({ name }) => name)})::text COLLATE "C", 0))`,
    layoutOf(columns) {
      const forms = columns.map(({ type }) => `${typeSql(type)} ${fileFormOf(type, functions.scope.snapshot)}`);
      return `cluster ${hash('sha256', forms.join(), 'base64')}`;
    },
  };
}

/** What decides a value's form in a file, beside its stored form. A file holds an enum's labels. */
function fileFormOf(type: SqlType, snapshot: Snapshot): string {
  const inner = type.element ? [type.element] : type.fields?.map((field) => field.type);
  if (inner) return `(${inner.map((part) => fileFormOf(part, snapshot))})`;
  return type.isEnum ? JSON.stringify(snapshot.get(type.oid, 'enum').labels) : `${type.oid} ${type.typmod}`;
}
