import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { builtinType } from '../../catalog/types.ts';
import { namelessFile } from '../load/client/local-files.ts';
import { OperatorError } from '../server/operator-error.ts';
import { builtinSqlType, TYPE } from '../types/sql-type.ts';
import { asOperatorError, withServer } from './call-server.ts';
import type { ExportFlags } from './load-commands.ts';
import { print } from './print.ts';

const TABLE_NAME = /^(?:[\p{L}\p{N}_$.]|"[^"]+")+$/u;
/** Whatever the user's own defaults are, the file must read back the same. */
const PORTABLE_OUTPUT =
  'SET DateStyle = ISO; SET IntervalStyle = postgres; SET extra_float_digits = 1; SET bytea_output = hex';

interface Exported {
  readonly bytes: Readable;
  rowCount(): number;
}

export async function exportQuery(written: string, flags: ExportFlags): Promise<void> {
  const output = flags.output === '-' ? undefined : flags.output;
  const format = flags.format ?? /\.(tsv|parquet)(?:\.gz)?$/.exec(output?.toLowerCase() ?? '')?.[1] ?? 'csv';
  if (format === 'parquet' && (flags.delimiter !== undefined || !flags.header)) {
    throw new OperatorError('--delimiter and --no-header are not for Parquet');
  }
  if (format === 'parquet' && output === undefined && process.stdout.isTTY)
    throw new OperatorError('name the Parquet file with --output');
  const text = written.trim().replace(/[\s;]+$/, '');
  // The line break ends any comment.
  const query = `(${TABLE_NAME.test(text) ? `SELECT * FROM ${text}` : text}\n)`;
  const delimiter = flags.delimiter?.replace(/^(?:\\t|tab)$/, '\t') ?? (format === 'tsv' ? '\t' : ',');
  try {
    const rowCount = await withServer(flags.url, async (client, signal) => {
      await client.query(PORTABLE_OUTPUT);
      const options = `HEADER ${flags.header}, DELIMITER ${pg.escapeLiteral(delimiter)}`;
      const exported = format === 'parquet' ? await asParquet(client, query, signal) : asCsv(client, query, options);
      await (output === undefined
        ? pipeline(exported.bytes, process.stdout, { signal, end: false })
        : writeWhole(exported.bytes, output, signal));
      return exported.rowCount();
    });
    if (output !== undefined) await print(`Exported ${rowCount} ${rowCount === 1 ? 'row' : 'rows'} to ${output}.`);
  } catch (error) {
    // Whoever reads the pipe has had enough, as `head` does.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE' || output !== undefined) throw asOperatorError(error);
  }
}

function asCsv(client: pg.Client, query: string, options: string): Exported {
  const bytes = client.query(copyStreams.to(`COPY ${query} TO STDOUT (FORMAT csv, ${options})`));
  return { bytes, rowCount: () => bytes.rowCount };
}

async function asParquet(client: pg.Client, query: string, signal: AbortSignal): Promise<Exported> {
  const { fields } = await client.query(`SELECT * FROM ${query} AS exported LIMIT 0`);
  const columns = fields.map(({ name, dataTypeID: oid, dataTypeModifier }) => ({
    name,
    type: builtinType(oid) ? builtinSqlType(oid, dataTypeModifier) : TYPE.text,
  }));
  const [csv, parquet] = [await namelessFile(), await namelessFile()];
  try {
    const { bytes, rowCount } = asCsv(client, query, "NULL '\\N', FORCE_QUOTE *");
    for await (const chunk of bytes) await csv.appendFile(chunk);
    const { writeParquet } = await import('../engine/foreign-parquet.ts');
    await writeParquet(csv.fd, columns, parquet.fd, signal);
    return { bytes: parquet.createReadStream({ start: 0 }), rowCount };
  } finally {
    await csv.close();
  }
}

/** An export that fails leaves the file as it was. A device or a pipe is written directly. */
async function writeWhole(bytes: Readable, output: string, signal: AbortSignal): Promise<void> {
  const write = (file: Writable): Promise<void> =>
    /\.gz$/i.test(output) ? pipeline(bytes, createGzip(), file, { signal }) : pipeline(bytes, file, { signal });
  // The stream can fail before anything reads it, and then the pipeline reports that.
  bytes.on('error', () => {});
  const existing = await stat(output).catch(() => undefined);
  if (existing && !existing.isFile()) return write(createWriteStream(output));
  const path = existing ? await realpath(output) : output;
  const partial = `${path}.${randomBytes(4).toString('hex')}.part`;
  try {
    await write(createWriteStream(partial, { flags: 'wx', flush: true }));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}
