import type { RowStream } from '../engine/engine.ts';
import { required } from '../errors/assert.ts';
import { isRepeatable } from '../sql/statement/repeatable.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { CachedPlan } from './cached-plan.ts';
import type { ResultSink } from './gateway.ts';
import type { Formats, ResultColumn } from './rows/fields.ts';

/** One statement of any kind, ready to be described and to run any number of times. */
export interface Command {
  /** Present where binding has settled them. */
  readonly parameterTypes?: readonly SqlType[];
  /** Present on SELECT, INSERT, UPDATE, DELETE and MERGE. */
  readonly plan?: CachedPlan;
  /** It can run in a failed transaction, and is past cancelling once it has run. */
  readonly endsTransaction?: boolean;
  /** The columns that it would return now, if any. It executes nothing. */
  describe?(): readonly ResultColumn[] | undefined;
  run(execution: Execution): Promise<Outcome>;
}

export interface Execution {
  readonly parameters: readonly Value[];
  readonly signal: AbortSignal;
  /** For COPY. Other rows are returned. */
  readonly sink: ResultSink;
  /** In a simple query, describes the rows before they are computed. */
  announce?(columns: readonly ResultColumn[]): void;
}

/** A command tag, or rows. */
export type Outcome = string | RowOutcome;

export interface RowOutcome {
  readonly columns: readonly ResultColumn[];
  readonly rows: RowStream;
  /** What a simple query sends, if not text. */
  readonly formats?: Formats;
  tag(rowsSent: number): string;
  /** To be called before a later statement reads on. */
  reauthorize?(): void;
}

export function foresight(command: Command | undefined): { readonly isRepeatable: boolean } {
  const latest = command?.plan?.latest;
  return { isRepeatable: latest !== undefined && isRepeatable(latest.statement, latest.scope.snapshot) };
}

/** For the outcome of a statement that is known to return rows. */
export function rowsOf(outcome: Outcome): RowStream {
  return required(typeof outcome === 'string' ? undefined : outcome.rows, 'rows of a result');
}
