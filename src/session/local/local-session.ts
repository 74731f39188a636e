import type { ByteRange } from '../../bytes/byte-reader.ts';
import { ByteWriter } from '../../bytes/byte-writer.ts';
import type { ClientEncoding } from '../../bytes/client-text.ts';
import { SqlError, toSqlError } from '../../errors/sql-error.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { FieldDescription, Gateway, ResultSink, Session, TransactionStatus } from '../gateway.ts';
import { NULL_LENGTH } from '../rows/fields.ts';
import { handlerSink, type ResultHandler, type TextRow } from './result-handler.ts';

type ParameterValues = readonly (string | Buffer | null)[];

export interface RunOptions {
  /** With these, even none, the text is one statement. A string is a value's text, and a buffer its binary form. */
  readonly parameters?: ParameterValues | ((types: readonly Oid[]) => ParameterValues);
  /** 0, or none, where the type is to be inferred. */
  readonly parameterTypes?: readonly Oid[];
  /** Cancels the statement, which then fails with 57014. */
  readonly signal?: AbortSignal;
}

export interface StatementResult {
  /** Absent if the statement returns no rows. */
  readonly fields?: readonly FieldDescription[];
  readonly rows: readonly TextRow[];
  readonly tag: string;
}

const TEXT_FORMAT = 0;
const BINARY_FORMAT = 1;

/** One call at a time, except for `cancel` and `close`. Calls fail with a `SqlError`, and the session goes on. */
export class LocalSession {
  private endReason: SqlError | undefined;
  private cancelRun: (() => void) | undefined;

  /** `session` is there for what this class does not offer, such as named statements and binary results. */
  constructor(
    readonly session: Session,
    private readonly gateway: Gateway,
  ) {}

  get processId(): number {
    return this.session.processId;
  }

  get transactionStatus(): TransactionStatus {
    return this.session.transactionStatus;
  }

  /** As on the wire, a text of several statements is one transaction unless it says otherwise. */
  async run(text: string, options: RunOptions = {}, handler: ResultHandler = {}): Promise<void> {
    const { session } = this;
    const { parameters, parameterTypes = [], signal } = options;
    const sink = handlerSink(handler, () => session.encoding);
    const cancellation = new Cancellation(() => this.gateway.cancel(session.processId, session.secretKey));
    this.cancelRun = cancellation.request;
    signal?.addEventListener('abort', cancellation.request);
    if (signal?.aborted) cancellation.request();
    try {
      cancellation.check();
      if (parameters) await this.runWithParameters(text, parameters, parameterTypes, sink, cancellation);
      else await session.simpleQuery(text, sink);
    } catch (error) {
      await session.abort();
      throw this.endReason ?? toSqlError(error);
    } finally {
      this.cancelRun = undefined;
      signal?.removeEventListener('abort', cancellation.request);
    }
  }

  /** Holds every row in memory, so it is for results that are known to be small. */
  async collect(text: string, options?: RunOptions): Promise<StatementResult[]> {
    const results: StatementResult[] = [];
    let current: { fields?: readonly FieldDescription[]; rows: TextRow[] } = { rows: [] };
    await this.run(text, options, {
      describe: (fields) => {
        current.fields = fields;
      },
      rows: (rows) => {
        for (const row of rows) current.rows.push(row);
      },
      complete: (tag) => {
        results.push({ ...current, tag });
        current = { rows: [] };
      },
    });
    return results;
  }

  /** Does nothing between calls. */
  cancel(): void {
    this.cancelRun?.();
  }

  /** Closes the session, and makes the running call and all later ones fail with `reason`. */
  end(reason: SqlError): void {
    this.endReason ??= reason;
    void this.session.close();
  }

  /** Cancels what runs and rolls back. It never throws. */
  close(): Promise<void> {
    return this.session.close();
  }

  private async runWithParameters(
    text: string,
    given: NonNullable<RunOptions['parameters']>,
    types: readonly Oid[],
    sink: ResultSink,
    cancellation: Cancellation,
  ): Promise<void> {
    const { session } = this;
    await session.parse('', text, types);
    const values = typeof given === 'function' ? given((await session.describeStatement('')).parameterTypes) : given;
    const [parameterCount, parameters] = [values.length, packParameters(values, session.encoding)];
    const parameterFormats = values.map((value) => (Buffer.isBuffer(value) ? BINARY_FORMAT : TEXT_FORMAT));
    await session.bind({ portal: '', statement: '', parameterCount, parameters, parameterFormats, resultFormats: [] });
    const fields = await session.describePortal('');
    if (fields) sink.describe(fields);
    cancellation.check();
    let tag: string | undefined;
    const complete = (completed: string): void => {
      tag = completed;
    };
    await session.execute('', 0, { ...sink, complete });
    // The tag is taken for an acknowledgement, so the commit comes first.
    await session.sync();
    if (tag !== undefined) sink.complete(tag);
  }
}

function packParameters(values: ParameterValues, encoding: ClientEncoding): ByteRange {
  const writer = new ByteWriter();
  for (const value of values) {
    if (value === null) {
      writer.int32(NULL_LENGTH);
      continue;
    }
    const mark = writer.beginLength();
    if (typeof value === 'string') writer.text(value, encoding);
    else writer.bytes(value);
    writer.endLength(mark);
  }
  return { buffer: writer.buffer, start: 0, end: writer.length };
}

/** A session forgets a cancel that comes between two of its calls, and one run makes several. */
class Cancellation {
  private isRequested = false;

  constructor(private readonly interrupt: () => void) {}

  readonly request = (): void => {
    this.isRequested = true;
    this.interrupt();
  };

  check(): void {
    if (this.isRequested) throw new SqlError('query_canceled', 'canceling statement due to user request');
  }
}
