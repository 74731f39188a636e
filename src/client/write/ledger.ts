// The client's half of writing each batch once. The server's half is sluice.open_writer and sluice.claim_batch.
import type { Link } from '../connection/link.ts';
import { addressText } from '../connection/options.ts';
import { isSameHistory, PROGRESS_QUERY, type Progress, readProgress } from '../connection/progress.ts';
import { ERROR_CODES, isAboutRow, mayBeAboutRow, SluiceError, toSluiceError } from '../errors.ts';
import type { RowFormat } from './row-format.ts';
import { bytesOf, type Run, rowCountOf } from './row-queue.ts';
import { rehearse, sendRows } from './send-rows.ts';
import { Unreplicated, type WrittenBatch } from './unreplicated.ts';

/** A little under the time for which a server remembers a writer. */
const SERVER_MEMORY_MS = 3_000_000;

/** What a new connection has shown. */
export interface Findings<Row> {
  /** The rows whose commit got no answer, if it did happen. */
  readonly committedCount: number;
  /** Acknowledged rows that this server lacks, and that must be sent again. */
  readonly missing: Run<Row>[];
  /** Set if it also lacks rows that are no longer kept. */
  readonly loss?: SluiceError;
}

/** Which batches of one connection's rows the server has. */
export class Ledger<Row> {
  /** That of the last batch written. */
  number = 0;
  readonly unreplicated: Unreplicated<Row>;
  private unanswered: WrittenBatch<Row> | undefined;
  private last: { readonly progress: Progress; readonly at: number } | undefined;
  private hasOpened = false;

  constructor(
    private readonly id: string,
    private readonly format: RowFormat,
    resendBufferBytes: number,
  ) {
    this.unreplicated = new Unreplicated(resendBufferBytes);
  }

  /** How many rows have been sent with a COMMIT whose outcome is unknown. */
  get inDoubtCount(): number {
    return this.unanswered?.rowCount ?? 0;
  }

  async open(link: Link): Promise<Findings<Row>> {
    const [[text] = []] = await link.query('SELECT sluice.open_writer($1)', [this.id]);
    if (!this.hasOpened) {
      this.hasOpened = true;
      this.number = Number(text ?? 0);
      return { committedCount: 0, missing: [] };
    }
    const progress = await link.readProgress();
    const stored = text === null && this.mayBeForgotten(progress) ? this.number : Number(text ?? 0);
    const committed = this.unanswered?.number === stored ? this.unanswered : undefined;
    if (stored > this.number && !committed) {
      throw new SluiceError(ERROR_CODES.writerInUse, `another client has written as "${this.id}"`);
    }
    this.unanswered = undefined;
    const missing = this.unreplicated.takeAfter(stored, progress.position);
    const lostCount = (missing[0]?.after ?? this.number) - stored;
    this.number = stored;
    if (committed) this.note(committed, progress);
    const lacks = `${addressText(link.address)} lacks up to ${lostCount} rows that were acknowledged`;
    return {
      committedCount: committed?.rowCount ?? 0,
      missing: missing.flatMap(({ runs }) => runs),
      loss: lostCount > 0 ? new SluiceError(ERROR_CODES.rowsLost, `${lacks}, and they are no longer kept`) : undefined,
    };
  }

  /** Gives the error if one of the rows is to blame. After one that it throws, `open` must come with a new link. */
  async write(link: Link, runs: readonly Run<Row>[]): Promise<SluiceError | undefined> {
    const number = runs.at(-1)?.lastNumber ?? this.number;
    const batch = { runs, rowCount: rowCountOf(runs), after: this.number, number, bytes: bytesOf(runs) };
    await link.query(`BEGIN; SELECT sluice.claim_batch(${number})`);
    try {
      await sendRows(link, this.format, runs);
      this.unanswered = batch;
      const progress = readProgress(await link.query(`COMMIT; ${PROGRESS_QUERY}`));
      this.unanswered = undefined;
      this.note(batch, progress);
      return undefined;
    } catch (thrown) {
      const error = toSluiceError(thrown);
      if (!isAboutRow(error) && !mayBeAboutRow(error)) throw error;
      this.unanswered = undefined;
      await link.query('ROLLBACK');
      if (!isAboutRow(error)) await rehearse(link, this.format, runs);
      return error;
    }
  }

  async checkReplicas(link: Link): Promise<void> {
    this.unreplicated.release((await link.readProgress()).replicated);
  }

  /** Frees the server's room for the number. If that fails, it frees it by itself in time. */
  async forget(link: Link): Promise<void> {
    if (this.number > 0) await link.query('SELECT sluice.forget_writer()').catch(() => link.destroy());
  }

  private note(batch: WrittenBatch<Row>, progress: Progress): void {
    this.number = batch.number;
    this.last = { progress, at: Date.now() };
    this.unreplicated.add(batch, progress.position);
    this.unreplicated.release(progress.replicated);
  }

  /** A full server gives the room of a writer that has long been idle to another. That is no loss. */
  private mayBeForgotten(progress: Progress): boolean {
    if (!this.last || Date.now() - this.last.at < SERVER_MEMORY_MS) return false;
    return isSameHistory(this.last.progress, progress) || this.unreplicated.rowCount === 0;
  }
}
