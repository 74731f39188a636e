import { createReadStream } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { required } from '../../../errors/assert.ts';
import type { Query, StagedRows } from '../../../sql/plan/query.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import type { Row } from '../../../types/value.ts';
import {
  groupSummary,
  type HashedColumn,
  type Hashing,
  rangeSummary,
  type Summary,
} from '../../common/fingerprints.ts';
import type { FileBytes, GroupRange, ParquetFiles, ParquetReading, QueryContext, RowRange } from '../../engine.ts';
import type { ConnectionPool } from '../connection-pool.ts';
import { translated, translateEngineError } from '../engine-errors.ts';
import { columnName } from '../names.ts';
import { textLiteral } from '../print/literals.ts';
import type { Printer } from '../print/printer.ts';
import { prepareStatement } from '../print/statement.ts';
import type { Staging } from '../staging/staging.ts';
import { storageTypeOf, typeSql } from '../storage-type.ts';
import { fromFileForm, hashedForm, holdsFloats, toFileForm } from './file-forms.ts';

const READ_BUFFER_BYTES = 1 << 20;
/** A file needs a column, so rows without any get this one. */
const PLACEHOLDER_COLUMN = 'CAST(NULL AS BOOLEAN) AS c0';

/** A query can call its host functions until `work` ends. */
type WithPrinter = <Result>(context: QueryContext, work: (printer: Printer) => Promise<Result>) => Promise<Result>;

/** Each file passes through the engine's transfer folder, under a name made from a number. */
export class DuckDbParquetFiles implements ParquetFiles {
  private nextFileNumber = 1;

  constructor(
    private readonly directory: string,
    private readonly pool: ConnectionPool,
    private readonly staging: Staging,
    private readonly withPrinter: WithPrinter,
  ) {}

  fingerprint(query: Query, rangeSize: bigint, context: QueryContext): Promise<RowRange[]> {
    return this.summarize(query, rangeSummary(query, rangeSize, hashing(printHash)), context);
  }

  fingerprintGroups(query: Query, keyCount: number, rangeSize: bigint, context: QueryContext): Promise<GroupRange[]> {
    // The engine combines the hashes of columns too plainly for a sum, so each row's is mixed again.
    const mixed = hashing((columns) => `hash(${printHash(columns)})`);
    return this.summarize(query, groupSummary(query, keyCount, rangeSize, mixed), context);
  }

  write<Result>(query: Query, context: QueryContext, consume: (file: FileBytes) => Promise<Result>): Promise<Result> {
    return this.withFile(async (path) => {
      // A dictionary would keep one entry for both 0 and -0.
      const hasFloats = query.output.some(({ type }) => holdsFloats(storageTypeOf(type)));
      const options = `FORMAT parquet, COMPRESSION zstd${hasFloats ? ', DICTIONARY_SIZE_LIMIT 0' : ''}`;
      await this.runOver(query, context, (rows) => `COPY (${rows}) TO ${textLiteral(path)} (${options})`, [TYPE.int8]);
      return consume(bytesOf(path));
    });
  }

  async stage(files: Iterable<FileBytes>, reading: ParquetReading, signal: AbortSignal): Promise<StagedRows> {
    let staged: StagedRows | undefined;
    try {
      for (const file of files) {
        staged = await this.withFile(async (path) => {
          await writeFile(path, file, { signal });
          const sql = printStoredRows(path, reading);
          return staged
            ? this.staging.appendSql(staged, sql, signal)
            : this.staging.stageSql(reading.types, sql, signal);
        });
      }
      return required(staged, 'a file to stage');
    } catch (error) {
      if (staged) await this.staging.discard(staged);
      throw translateEngineError(error, undefined, signal);
    }
  }

  copy(query: Query, context: QueryContext): Promise<StagedRows> {
    return this.withPrinter(context, (printer) => this.staging.stageQuery(query, printer));
  }

  discard(rows: StagedRows): Promise<void> {
    return translated(this.staging.discard(rows));
  }

  private async summarize<Item>(query: Query, summary: Summary<Item>, context: QueryContext): Promise<Item[]> {
    return summary.read(await this.runOver(query, context, (rows) => summary.print(`(${rows})`), summary.types));
  }

  /** Runs a statement that is made from the query's rows, which it gets in their file forms. */
  private runOver(
    query: Query,
    context: QueryContext,
    statementOf: (rows: string) => string,
    types: readonly SqlType[],
  ): Promise<Row[]> {
    const { signal } = context;
    return this.withPrinter(context, async (printer) => {
      const sql = statementOf(await printFileRows(query, printer));
      return this.pool.use((connection) => connection.readAll(sql, types, signal), signal);
    });
  }

  private async withFile<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
    const path = join(this.directory, `${this.nextFileNumber++}.parquet`);
    try {
      return await use(path);
    } finally {
      await rm(path, { force: true });
    }
  }
}

function printHash(columns: readonly HashedColumn[]): string {
  return `hash(${columns.map(({ name, type }) => hashedForm(name, type)).join(', ')})`;
}

function hashing(printRowHash: typeof printHash): Hashing {
  return {
    printSum: (columns) => `CAST(sum(${printRowHash(columns)}) AS VARCHAR)`,
    layoutOf: (columns) => columns.map(({ type }) => typeSql(type)).join(),
  };
}

async function* bytesOf(path: string): FileBytes {
  yield* createReadStream(path, { highWaterMark: READ_BUFFER_BYTES });
}

async function printFileRows(query: Query, printer: Printer): Promise<string> {
  const types = query.output.map(({ type }) => type);
  const sql = await prepareStatement(query, types, printer);
  if (types.length === 0) return `SELECT ${PLACEHOLDER_COLUMN} FROM (${sql})`;
  const { snapshot } = printer.context.functions.scope;
  const names = types.map((_, index) => columnName(index + 1));
  const values = types.map(
    (type, index) => `${toFileForm(`stored.${names[index]}`, type, snapshot)} AS ${names[index]}`,
  );
  return `SELECT ${values.join(', ')} FROM (${sql}) AS stored (${names.join(', ')})`;
}

function printStoredRows(path: string, reading: ParquetReading): string {
  const values = reading.types.map(
    (type, index) => `CAST(${fromFileForm(`file.${columnName(index + 1)}`, type, reading)} AS ${typeSql(type)})`,
  );
  // Else a folder named like `a=b` above the data folder would add a column.
  const file = `read_parquet(${textLiteral(path)}, hive_partitioning = false)`;
  return `SELECT ${values.join(', ') || PLACEHOLDER_COLUMN} FROM ${file} AS file`;
}
