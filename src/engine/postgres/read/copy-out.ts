// Results come by COPY. Unlike a cursor it can use a parallel plan, and the driver hands over its bytes as they are.
import type { Duplex } from 'node:stream';
import type pg from 'pg';
import { ByteWriter } from '../../../bytes/byte-writer.ts';
import { COPY_HEADER, COPY_TRAILER } from '../binary-rows.ts';

const MAX_BLOCK_ROWS = 2048;
const MAX_BLOCK_BYTES = 256 * 1024;
const FIRST_BLOCK_BYTES = 2048;

/** Whole rows in the binary format. */
export interface Block {
  readonly bytes: Buffer;
  readonly rowCount: number;
}

/** What the driver gives a query that it runs. */
interface Wire {
  readonly stream: Duplex;
  query(text: string): void;
}

/** Runs statements of which one is a COPY TO STDOUT. The server sends each row as a message of its own. */
export class CopyOut implements pg.Submittable {
  readonly ended: Promise<void>;
  private end!: () => void;
  private fail!: (error: unknown) => void;
  private socket?: Duplex;
  private readonly writer = new ByteWriter(FIRST_BLOCK_BYTES);
  private rowCount = 0;
  private hasHeader = false;
  private isFlushDue = false;

  constructor(
    private readonly sql: string,
    private readonly receive: (block: Block) => void,
  ) {
    this.ended = new Promise((resolve, reject) => {
      this.end = resolve;
      this.fail = reject;
    });
  }

  pause(): void {
    this.socket?.pause();
  }

  resume(): void {
    this.socket?.resume();
  }

  submit(connection: pg.Connection): void {
    const wire = connection as unknown as Wire;
    this.socket = wire.stream;
    wire.query(this.sql);
  }

  handleCopyData({ chunk }: { chunk: Buffer }): void {
    const row = this.hasHeader ? chunk : chunk.subarray(COPY_HEADER.length);
    this.hasHeader = true;
    if (row.length === COPY_TRAILER.length && row.equals(COPY_TRAILER)) return;
    this.writer.bytes(row);
    if (++this.rowCount >= MAX_BLOCK_ROWS || this.writer.length >= MAX_BLOCK_BYTES) this.flush();
    else if (!this.isFlushDue) this.flushSoon();
  }

  handleReadyForQuery(): void {
    this.letGo();
    this.flush();
    this.end();
  }

  /** Rows that came with the error are dropped, so a short result fails before its first row. */
  handleError(error: unknown): void {
    this.letGo();
    this.rowCount = 0;
    this.fail(error);
  }

  handleCommandComplete(): void {}

  /** The connection's next user expects it to flow. */
  private letGo(): void {
    this.resume();
    this.socket = undefined;
  }

  /** The rows of a slow query do not wait for a full block. */
  private flushSoon(): void {
    this.isFlushDue = true;
    setImmediate(() => {
      this.isFlushDue = false;
      this.flush();
    });
  }

  private flush(): void {
    const { rowCount } = this;
    this.rowCount = 0;
    if (rowCount > 0) this.receive({ bytes: this.writer.take(), rowCount });
  }
}
