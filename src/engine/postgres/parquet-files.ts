import { hash } from 'node:crypto';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Query, StagedRows } from '../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../types/sql-type.ts';
import type { Engine, FileBytes, GroupRange, ParquetFiles, ParquetReading, QueryContext, RowRange } from '../engine.ts';
import { readValues } from './connections/read-values.ts';
import { columnName } from './names.ts';
import type { ClusterReader, Ways } from './read/reader.ts';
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
    const { helper } = this.parts;
    const layout = layoutOf(query, 0, context);
    return this.compute(query, context, {
      inHelper: (local, localContext) => helper.parquet.fingerprint(local, rangeSize, localContext),
      async inCluster(sql, client) {
        const summary = `SELECT c1 - c1 % ${rangeSize}, count(*), ${printHashSum(query, 0)} ${printFrom(query, sql)}`;
        const ranges = await readValues(client, `${summary} GROUP BY 1 ORDER BY 1`, [TYPE.int8, TYPE.int8, TYPE.text]);
        return ranges.map(([firstId, count, sum]) => ({
          firstId: firstId as bigint,
          rowCount: Number(count),
          fingerprint: `${layout} ${count} ${sum}`,
        }));
      },
    });
  }

  fingerprintGroups(query: Query, keyCount: number, rangeSize: bigint, context: QueryContext): Promise<GroupRange[]> {
    const { helper } = this.parts;
    const keys = namesOf(query).slice(1, keyCount + 1);
    const keyTypes = query.output.slice(1, keyCount + 1).map(({ type }) => type);
    const layout = layoutOf(query, keyCount + 1, context);
    return this.compute(query, context, {
      inHelper: (local, localContext) => helper.parquet.fingerprintGroups(local, keyCount, rangeSize, localContext),
      async inCluster(sql, client) {
        const summary = `SELECT min(c1), max(c1), count(*), ${printHashSum(query, keyCount + 1)}, ${keys}
          ${printFrom(query, sql)} GROUP BY ${keys}, c1 / ${rangeSize} ORDER BY ${keys}, 1`;
        const groups = await readValues(client, summary, [TYPE.int8, TYPE.int8, TYPE.int8, TYPE.text, ...keyTypes]);
        return groups.map(([firstId, lastId, count, sum, ...keyValues]) => ({
          keys: keyValues,
          firstId: firstId as bigint,
          lastId: lastId as bigint,
          rowCount: Number(count),
          layout,
          hashSum: BigInt(sum as string),
        }));
      },
    });
  }

  write<Result>(query: Query, context: QueryContext, consume: (file: FileBytes) => Promise<Result>): Promise<Result> {
    const { reader, helper } = this.parts;
    return this.atLatest(context, (fixed) =>
      reader.inHelper(query, fixed, (...local) => helper.parquet.write(...local, consume)),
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

  private compute<Result>(query: Query, context: QueryContext, ways: Ways<Result>): Promise<Result> {
    return this.atLatest(context, (fixed) => this.parts.reader.compute(query, fixed, ways));
  }
}

function namesOf({ output }: Query): string[] {
  return output.map((_, index) => columnName(index + 1));
}

function printFrom(query: Query, sql: string): string {
  return `FROM (${sql}) AS result (${namesOf(query)})`;
}

/** A row's text tells -0 from 0, 1.50 from 1.5, and NULL from an empty value. */
function printHashSum(query: Query, skipped: number): string {
  return `sum(hashtextextended(ROW(${namesOf(query).slice(skipped)})::text COLLATE "C", 0))`;
}

function layoutOf({ output }: Query, skipped: number, { functions }: QueryContext): string {
  const columns = output
    .slice(skipped)
    .map(({ type }) => `${typeSql(type)} ${fileFormOf(type, functions.scope.snapshot)}`);
  return `cluster ${hash('sha256', columns.join(), 'base64')}`;
}

/** What decides a value's form in a file, beside its stored form. A file holds an enum's labels. */
function fileFormOf(type: SqlType, snapshot: Snapshot): string {
  const inner = type.element ? [type.element] : type.fields?.map((field) => field.type);
  if (inner) return `(${inner.map((part) => fileFormOf(part, snapshot))})`;
  return type.isEnum ? JSON.stringify(snapshot.get(type.oid, 'enum').labels) : `${type.oid} ${type.typmod}`;
}
