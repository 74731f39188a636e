import type { Column, Notice, QueryEvent, Row } from '../api/events.ts';
import { Failure } from '../api/failure.ts';
import type { Excerpt } from '../editor/sql-editor.ts';
import { splitStatements } from '../sql/statements.ts';

/** What the page holds of one result. */
export const MAX_ROWS = 200_000;
/** What it holds of all the results of a run, where a value counts for its characters and for itself. */
const MAX_WEIGHT = 200_000_000;
const WEIGHT_OF_A_VALUE = 32;

export interface Result {
  /** The statement's number in the run, from 0. */
  readonly statement: number;
  readonly columns: readonly Column[];
  readonly rows: Row[];
  /** The statement's whole number of rows, once it has run to its end. */
  total?: number;
  /** Rows came that were not kept. */
  isOverLimit?: boolean;
}

export type Message = { readonly tag: string } | { readonly notice: Notice };

/** What one press of Run has given so far. */
export class Run {
  readonly results: Result[] = [];
  readonly messages: Message[] = [];
  readonly startedAt = performance.now();
  readonly statements;
  failure: Failure | undefined;
  /** Its text may now mean something else, as in another catalog. */
  isOutdated = false;
  /** Absent while it runs. */
  milliseconds: number | undefined;
  private completed = 0;
  private weight = 0;
  /** For each statement that has begun, whether the server has found that it changes nothing. */
  private readonly verdicts: boolean[] = [];

  constructor(readonly excerpt: Excerpt) {
    this.statements = splitStatements(excerpt.sql);
  }

  get isRunning(): boolean {
    return this.milliseconds === undefined;
  }

  get onlyReads(): boolean {
    return this.verdicts.every(Boolean);
  }

  /** The SQL that would give a result again, unless it or a later statement may change something. */
  repeatable({ statement: index }: Result): string | undefined {
    if (this.isOutdated) return undefined;
    const statement = this.statements[index];
    // The server may have parted the text otherwise.
    const isPartedAlike = this.statements.length === Math.max(this.completed, 1);
    return statement && isPartedAlike && this.verdicts.slice(index).every(Boolean)
      ? this.excerpt.sql.slice(statement.from, statement.to)
      : undefined;
  }

  take(event: QueryEvent): void {
    const last = this.results.at(-1);
    const open = last?.statement === this.completed ? last : undefined;
    if (event.type === 'statement') this.verdicts.push(event.repeatable);
    if (event.type === 'columns') this.results.push({ statement: this.completed, columns: event.columns, rows: [] });
    if (event.type === 'rows' && open) this.keep(open, event.rows);
    if (event.type === 'notice') this.messages.push({ notice: event.notice });
    if (event.type === 'error') this.failure = new Failure(event.error);
    if (event.type !== 'complete') return;
    if (open) open.total = open.isOverLimit ? (event.rowCount ?? undefined) : open.rows.length;
    this.messages.push({ tag: event.tag });
    this.completed++;
  }

  finish(): void {
    this.milliseconds = performance.now() - this.startedAt;
  }

  private keep(result: Result, rows: readonly Row[]): void {
    for (const row of rows) {
      result.isOverLimit ||= result.rows.length >= MAX_ROWS || this.weight >= MAX_WEIGHT;
      if (result.isOverLimit) return;
      result.rows.push(row);
      for (const cell of row) this.weight += WEIGHT_OF_A_VALUE + (cell?.length ?? 0);
    }
  }
}
