import { setImmediate as nextTurn } from 'node:timers/promises';
import { ByteWriter } from '../bytes/byte-writer.ts';
import type { ClientEncoding } from '../bytes/client-text.ts';
import { type SqlError, toSqlError } from '../errors/sql-error.ts';
import type { EncodedRows } from '../session/gateway.ts';
import { type BackendMessage, writeDataRow, writeMessage } from './backend-messages.ts';
import type { Transport } from './transport.ts';

/** What an idle connection may hold. */
const MAX_KEPT_BYTES = 2048;
const MAX_SPARE_BUFFERS = 16;
/** Shared by all connections. A new buffer for each batch would keep the garbage collector running without a pause. */
const spareBuffers: Buffer[] = [];

/** Gathers replies into batches. Only whole messages ever reach the socket. */
export class Output {
  private readonly writer = new ByteWriter();
  /** Where the last whole message ends. Anything after it was left by an encoder that threw. */
  private wholeLength = 0;

  constructor(
    private readonly transport: Transport,
    private readonly batchBytes: number,
    private readonly encoding: () => ClientEncoding,
  ) {}

  /** Then `sendBatch` must come before more is written. */
  get isFull(): boolean {
    return this.wholeLength >= this.batchBytes;
  }

  write(message: BackendMessage): void {
    this.writer.length = this.wholeLength;
    writeMessage(this.writer, message, this.encoding());
    this.wholeLength = this.writer.length;
  }

  /** Writes from `first` on until the rows end or the batch is full, and gives the next row. */
  writeRows(rows: EncodedRows, first: number): number {
    const { writer } = this;
    writer.length = this.wholeLength;
    let row = first;
    while (row < rows.rowCount && !this.isFull) {
      writeDataRow(writer, rows, row++);
      this.wholeLength = writer.length;
    }
    return row;
  }

  /** For a message that the client is waiting for. */
  send(message: BackendMessage): void {
    this.write(message);
    this.flush();
  }

  /** As in PostgreSQL, an error that the client's encoding cannot hold gives way to the error that says so. */
  sendError(severity: 'ERROR' | 'FATAL', report: SqlError): void {
    try {
      this.write({ kind: 'ErrorResponse', severity, report });
    } catch (error) {
      this.write({ kind: 'ErrorResponse', severity, report: toSqlError(error) });
    }
    this.flush();
  }

  flush(): void {
    if (this.wholeLength === 0) return;
    const { writer } = this;
    const { buffer } = writer;
    const isBatchBuffer = buffer.length === this.batchCapacity;
    const bytes = buffer.subarray(0, this.wholeLength);
    this.wholeLength = 0;
    this.transport.write(bytes, isBatchBuffer ? () => keepSpare(buffer) : undefined);
    // A short reply has mostly left by now, and its buffer serves again.
    if (buffer.length > MAX_KEPT_BYTES || !this.transport.hasSentAll) writer.take();
  }

  /** Sends what there is, waits for a slow client, and gives other connections a turn even if the client is fast. */
  async sendBatch(signal?: AbortSignal): Promise<void> {
    this.flush();
    await nextTurn();
    signal?.throwIfAborted();
    await this.transport.waitForRoom(signal);
    // More is coming, so spare the buffer its growth by doubling.
    const spare = spareBuffers.pop();
    this.writer.moveTo(spare?.length === this.batchCapacity ? spare : Buffer.allocUnsafeSlow(this.batchCapacity));
  }

  /** The last message runs over the batch's size. */
  private get batchCapacity(): number {
    return this.batchBytes + Math.floor(this.batchBytes / 8);
  }
}

function keepSpare(buffer: Buffer): void {
  if (spareBuffers.length < MAX_SPARE_BUFFERS) spareBuffers.push(buffer);
}
