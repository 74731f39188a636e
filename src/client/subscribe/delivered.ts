import { ERROR_CODES, SluiceError } from '../errors.ts';

/** At least this many are kept, unless they are large. */
const KEPT_LINES = 4096;
const KEPT_CHARACTERS = 4 * 1024 * 1024;

export function offsetOf(line: string): number {
  return Number.parseInt(line, 10);
}

/**
 * Where a subscription stands, and its last rows. A promoted replica may lack rows that the old primary sent, and gives
 * their offsets to others. So on another server the last rows are read again, and must be the same.
 */
export class Delivered {
  /** Every row before this offset has been delivered, or does not match. */
  next: number;
  /** The greatest that `next` has been. It goes back while rows are read again. */
  private furthest: number;
  /** All that was delivered from `keptFrom` on. */
  private kept: string[] = [];
  private keptFrom: number;
  private characters = 0;
  /** How many of the kept lines have been confirmed, while they are being read again. */
  private confirmedCount: number | undefined;

  constructor(start: number) {
    this.next = start;
    this.furthest = start;
    this.keptFrom = start;
  }

  get isChecking(): boolean {
    return this.confirmedCount !== undefined;
  }

  /** Gives the offset to subscribe from. */
  resume(mustCheck: boolean): number {
    if (!mustCheck && !this.isChecking) return this.next;
    this.confirmedCount = this.kept.length > 0 ? 0 : undefined;
    this.next = this.keptFrom;
    return this.keptFrom;
  }

  /** For when retention has removed some of the kept rows. False if it has removed rows that were never read. */
  forgetBefore(offset: number): boolean {
    if (offset > this.furthest) return false;
    if (offset <= this.keptFrom) return true;
    this.drop(this.kept.filter((line) => offsetOf(line) < offset).length);
    this.keptFrom = offset;
    this.next = Math.max(this.next, offset);
    return true;
  }

  /** Gives the lines that are new. */
  admit(lines: readonly string[], reached: number | undefined): readonly string[] {
    const fresh = this.isChecking ? lines.filter((line) => !this.confirm(line)) : lines;
    for (const line of fresh) {
      this.kept.push(line);
      this.characters += line.length;
    }
    const last = lines.at(-1);
    this.next = Math.max(this.next, reached ?? 0, last === undefined ? 0 : offsetOf(last) + 1);
    this.furthest = Math.max(this.furthest, this.next);
    const awaited = this.confirmedCount === undefined ? undefined : this.kept[this.confirmedCount];
    if (awaited !== undefined && offsetOf(awaited) < this.next) throw diverged(offsetOf(awaited));
    if (!this.isChecking) this.trim();
    return fresh;
  }

  /** False for a line that follows all the kept ones. */
  private confirm(line: string): boolean {
    if (this.confirmedCount === undefined) return false;
    const expected = this.kept[this.confirmedCount] ?? '';
    if (line !== expected) throw diverged(Math.min(offsetOf(line), offsetOf(expected)));
    this.confirmedCount = this.confirmedCount + 1 < this.kept.length ? this.confirmedCount + 1 : undefined;
    return true;
  }

  private trim(): void {
    if (this.kept.length > 2 * KEPT_LINES) this.drop(this.kept.length - KEPT_LINES);
    while (this.characters > KEPT_CHARACTERS && this.kept.length > 1) this.drop(this.kept.length >> 1);
  }

  private drop(count: number): void {
    const dropped = this.kept.splice(0, count);
    for (const line of dropped) this.characters -= line.length;
    const last = dropped.at(-1);
    if (last !== undefined) this.keptFrom = offsetOf(last) + 1;
  }
}

export function diverged(offset: number): SluiceError {
  const message = `a failover has taken back rows that were delivered: the stream differs at offset ${offset} or before`;
  return new SluiceError(ERROR_CODES.rowsLost, message);
}
