import type { RowBatch, RowStream } from '../../engine/engine.ts';
import { type SqlError, unsupported } from '../../errors/sql-error.ts';
import { rememberValues, sliceBatch, streamOf } from './batches.ts';
import { Cursor } from './cursor.ts';
import { StreamedPages } from './pages.ts';

/** A result that never ends: `next` waits for more rows. */
export interface LiveRows extends RowStream {
  /** Gives the rows that are there at this moment, without waiting for more. Closing it closes nothing. */
  present(): RowStream;
  /** Throws if it has been ended, as by a revoke. */
  requireOpen(): void;
}

export function isLive(rows: RowStream): rows is LiveRows {
  return 'present' in rows;
}

/** A fetch gives the rows that there are, and waits only while there are none. */
export class LiveCursor extends Cursor {
  private batch: RowBatch | undefined;
  /** How many of its rows have been fetched. */
  private taken = 0;

  constructor(private readonly rows: LiveRows) {
    super(new StreamedPages(rows, 0), false);
  }

  override async step(count: number): Promise<RowStream> {
    if (count <= 0) throw onlyForward();
    return this.fetch(count);
  }

  /** An Execute without a limit on its rows goes on for ever. */
  override forward(count: number): RowStream {
    return Number.isFinite(count) ? this.fetch(count) : streamOf(() => this.take(this.rows, count));
  }

  override async relative(): Promise<RowStream> {
    throw onlyForward();
  }

  override async absolute(): Promise<RowStream> {
    throw onlyForward();
  }

  private fetch(count: number): RowStream {
    let wanted = count;
    let present: RowStream | undefined;
    return streamOf(async () => {
      const batch = wanted > 0 ? await this.take(present ?? this.rows, wanted) : undefined;
      present ??= this.rows.present();
      wanted -= batch?.rowCount ?? 0;
      return batch;
    });
  }

  private async take(source: RowStream, most: number): Promise<RowBatch | undefined> {
    if (this.taken === (this.batch?.rowCount ?? 0)) {
      const next = await source.next();
      this.batch = next && rememberValues(next);
      this.taken = 0;
    }
    if (!this.batch) return undefined;
    const start = this.taken;
    this.taken = Math.min(start + most, this.batch.rowCount);
    return sliceBatch(this.batch, start, this.taken, 'forward');
  }
}

function onlyForward(): SqlError {
  return unsupported('moving a cursor over SUBSCRIBE other than forward');
}
