import type { Run } from './row-queue.ts';

export interface WrittenBatch<Row> {
  readonly runs: readonly Run<Row>[];
  readonly rowCount: number;
  /** The numbers of the batch before it, and its own. */
  readonly after: number;
  readonly number: number;
  readonly bytes: number;
}

/** The batches that the primary has and its replicas may not, oldest first. Past its size it keeps only their count. */
export class Unreplicated<Row> {
  rowCount = 0;
  private kept: { readonly batch: WrittenBatch<Row>; position: bigint }[] = [];
  private bytes = 0;
  private dropped: { readonly rowCount: number; readonly position: bigint } | undefined;

  constructor(private readonly maxBytes: number) {}

  /** `position` is at or after its commit. */
  add(batch: WrittenBatch<Row>, position: bigint): void {
    this.kept.push({ batch, position });
    this.bytes += batch.bytes;
    this.rowCount += batch.rowCount;
    while (this.bytes > this.maxBytes) {
      const oldest = this.kept.shift();
      if (!oldest) return;
      this.bytes -= oldest.batch.bytes;
      this.dropped = {
        rowCount: (this.dropped?.rowCount ?? 0) + oldest.batch.rowCount,
        position: oldest.position,
      };
    }
  }

  /** Every replica has come this far. */
  release(replicated: bigint): void {
    if (this.dropped && this.dropped.position <= replicated) {
      this.rowCount -= this.dropped.rowCount;
      this.dropped = undefined;
    }
    const firstWaiting = this.kept.findIndex(({ position }) => position > replicated);
    this.forget(this.kept.splice(0, firstWaiting < 0 ? this.kept.length : firstWaiting));
  }

  /** For a server that has the batches up to `number`, all by `position`. Gives those that it lacks. */
  takeAfter(number: number, position: bigint): WrittenBatch<Row>[] {
    const missing = this.kept.filter(({ batch }) => batch.number > number);
    this.kept = this.kept.filter(({ batch }) => batch.number <= number).map(({ batch }) => ({ batch, position }));
    this.dropped &&= { ...this.dropped, position };
    this.forget(missing);
    return missing.map(({ batch }) => batch);
  }

  private forget(batches: readonly { readonly batch: WrittenBatch<Row> }[]): void {
    for (const { batch } of batches) {
      this.bytes -= batch.bytes;
      this.rowCount -= batch.rowCount;
    }
  }
}
