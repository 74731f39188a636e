import type { RowStream } from '../engine/engine.ts';
import { streamOfRows } from '../engine/streams.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Outcome } from './command.ts';
import type { ResultSink } from './gateway.ts';
import { Cursor } from './rows/cursor.ts';
import type { Formats, ResultColumn } from './rows/fields.ts';
import { isLive, LiveCursor } from './rows/live-rows.ts';
import { StreamedPages } from './rows/pages.ts';

export interface OpenResult {
  readonly cursor: Cursor;
  /** The rows, if they were asked for whole. The cursor then has none. */
  readonly whole?: RowStream;
  tag(rowsSent: number): string;
  reauthorize?(): void;
}

export interface PortalDefinition {
  readonly name: string;
  readonly text: string;
  /** Absent if it returns no rows. */
  readonly columns?: readonly ResultColumn[];
  readonly formats: Formats;
  /** Aborts its stream. */
  readonly controller: AbortController;
  readonly createdAt: bigint;
  /** The table whose ctid follows `columns` in each row. */
  readonly addressedTable?: Oid;
  readonly isHeld?: boolean;
  readonly isBinary?: boolean;
  readonly isScrollable?: boolean;
  readonly endsTransaction?: boolean;
}

export type PortalState =
  | { readonly kind: 'ready'; start(signal: AbortSignal, sink: ResultSink): Promise<Outcome> }
  | { readonly kind: 'open'; readonly result: OpenResult }
  | { readonly kind: 'spent' };

/** A statement with its parameters, made by Bind or by DECLARE. */
export class Portal {
  constructor(
    readonly definition: PortalDefinition,
    private state: PortalState,
  ) {}

  get cursor(): Cursor | undefined {
    return this.state.kind === 'open' ? this.state.result.cursor : undefined;
  }

  /** Runs the statement unless it has run. One without rows gives its tag, and cannot run again. */
  async open(sink: ResultSink, isReadWhole = false): Promise<OpenResult | string> {
    const { state } = this;
    const { name, controller } = this.definition;
    if (state.kind === 'spent' || controller.signal.aborted) {
      throw new SqlError('object_not_in_prerequisite_state', `portal "${name}" cannot be run`);
    }
    if (state.kind === 'open') {
      state.result.reauthorize?.();
      return state.result;
    }
    this.state = { kind: 'spent' };
    const outcome = await state.start(controller.signal, sink);
    if (typeof outcome === 'string') return outcome;
    const { rows, tag, reauthorize } = outcome;
    const whole = isReadWhole && !isLive(rows) ? rows : undefined;
    const result = { cursor: cursorOver(whole ? streamOfRows([]) : rows), tag, reauthorize };
    this.state = { kind: 'open', result };
    return whole ? { cursor: result.cursor, whole, tag } : result;
  }

  /** After a failure the place in the result is lost, so the portal cannot be used again. */
  async failing<Result>(read: () => Promise<Result>): Promise<Result> {
    try {
      return await read();
    } catch (error) {
      await this.release();
      throw error;
    }
  }

  async release(): Promise<void> {
    const { state } = this;
    this.state = { kind: 'spent' };
    if (state.kind === 'open') await state.result.cursor.close();
  }
}

function cursorOver(rows: RowStream): Cursor {
  return isLive(rows) ? new LiveCursor(rows) : new Cursor(new StreamedPages(rows, 0), false);
}
