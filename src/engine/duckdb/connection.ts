import duckdb from '@duckdb/node-bindings';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { KeptStatements } from './kept-statements.ts';
import { ChunkBatch } from './vectors/chunk-batch.ts';

/** An interrupt that arrives just before its query starts is lost, so it is repeated. */
const INTERRUPT_REPEAT_MS = 10;

/** After one of these the engine refuses every statement, until its files are opened again. */
const FATAL_ERROR = /^FATAL Error: (.*)/;

/** Told that the engine can do no more, before the call that found that out fails. */
export type FailureListener = (reason: string) => void;

/** One engine connection. It runs one statement at a time, and a second one would cut an open stream short. */
export class Connection {
  /** Set by `stop`. Whoever called that clears it. */
  isStopped = false;
  private interruptCall: (() => void) | undefined;
  private isInStream = false;
  private readonly kept = new KeptStatements();

  constructor(
    readonly handle: duckdb.Connection,
    private readonly onFailure?: FailureListener,
  ) {}

  /** Runs one or more statements to their end, and gives the last one's result. */
  async run(sql: string, signal?: AbortSignal): Promise<duckdb.Result> {
    if (this.isInStream) await this.endStream();
    return this.interruptibly(() => duckdb.query(this.handle, sql), signal);
  }

  /** For small results, whose columns are in the storage types of `types`. */
  async readAll(sql: string, types: readonly SqlType[], signal?: AbortSignal): Promise<Row[]> {
    return rowsOf(await this.run(sql, signal), types);
  }

  /** The same for a statement with parameters, which is kept for the next time. */
  async readPrepared(
    sql: string,
    bind: (prepared: duckdb.PreparedStatement) => void,
    types: readonly SqlType[],
    signal: AbortSignal,
  ): Promise<Row[]> {
    if (this.isInStream) await this.endStream();
    const prepared =
      this.kept.find(sql) ?? (await this.interruptibly(() => this.kept.prepare(this.handle, sql), signal));
    bind(prepared);
    return rowsOf(await this.interruptibly(() => duckdb.execute_prepared(prepared), signal), types);
  }

  /**
   * The engine folds the tables' present statistics into a plan as it prepares it, and drops the filters that they
   * decide. A row that is committed after that would give a wrong result, so one transaction spans both steps.
   */
  async stream(sql: string, signal: AbortSignal): Promise<duckdb.Result> {
    await this.run('BEGIN');
    this.isInStream = true;
    try {
      return await this.interruptibly(async () => {
        const prepared = await duckdb.prepare(this.handle, sql);
        try {
          return await duckdb.execute_prepared_streaming(prepared);
        } finally {
          duckdb.destroy_prepare_sync(prepared);
        }
      }, signal);
    } catch (error) {
      await this.endStream();
      throw error;
    }
  }

  async fetch(result: duckdb.Result, signal: AbortSignal): Promise<duckdb.DataChunk | null> {
    const chunk = await this.interruptibly(() => duckdb.fetch_chunk(result), signal);
    if (!chunk || duckdb.data_chunk_get_size(chunk) === 0) await this.endStream();
    return chunk;
  }

  /** Fails the calls that were given a signal, from the one that is running on. */
  stop(): void {
    this.isStopped = true;
    this.interruptCall?.();
  }

  close(): void {
    this.kept.clear();
    duckdb.disconnect_sync(this.handle);
  }

  private async endStream(): Promise<void> {
    this.isInStream = false;
    // It fails only if the engine has, which the next statement reports.
    await this.run('ROLLBACK').catch(() => undefined);
  }

  private async interruptibly<Result>(call: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    if (signal && this.isStopped) throw new Error('the connection was stopped');
    let timer: NodeJS.Timeout | undefined;
    const interrupt = (): void => {
      duckdb.interrupt(this.handle);
      clearTimeout(timer);
      timer = setTimeout(interrupt, INTERRUPT_REPEAT_MS);
    };
    signal?.addEventListener('abort', interrupt, { once: true });
    this.interruptCall = signal && interrupt;
    try {
      return await call();
    } catch (error) {
      const reason = error instanceof Error ? FATAL_ERROR.exec(error.message)?.[1] : undefined;
      if (reason !== undefined) this.onFailure?.(reason);
      throw error;
    } finally {
      signal?.removeEventListener('abort', interrupt);
      this.interruptCall = undefined;
      clearTimeout(timer);
    }
  }
}

function rowsOf(result: duckdb.Result, types: readonly SqlType[]): Row[] {
  const rows: Row[] = [];
  const chunkCount = duckdb.result_chunk_count(result);
  for (let index = 0; index < chunkCount; index++) {
    const batch = new ChunkBatch(duckdb.result_get_chunk(result, index), types);
    for (let row = 0; row < batch.rowCount; row++) {
      rows.push(types.map((_, column) => batch.values(column)[row] as Value));
    }
  }
  return rows;
}
