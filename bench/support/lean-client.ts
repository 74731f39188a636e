import { WireClient } from '../../test/support/wire-client.ts';
import { message, showReply } from '../../test/support/wire-messages.ts';
import type { TextRow } from './answers.ts';
import type { Address } from './server.ts';

const HEADER_BYTES = 5;
const [DATA_ROW, ERROR_RESPONSE, READY_FOR_QUERY] = Buffer.from('DEZ');
const NOTHING = Buffer.alloc(0);

export interface Outcome {
  readonly rowCount: number;
  /** Since the request was sent. */
  readonly firstRowMs: number;
}

interface Exchange {
  readonly sentAt: number;
  readonly onRow?: (body: Buffer) => void;
  rowCount: number;
  firstRowMs: number;
  error?: Error;
  resolve(outcome: Outcome): void;
  reject(error: Error): void;
}

/** A client that counts rows without decoding them. A driver would take longer to read a result than a server to send it. */
export class LeanClient {
  private unread: Buffer = NOTHING;
  private exchange: Exchange | undefined;

  private constructor(
    private readonly wire: WireClient,
    private readonly address: Address,
  ) {
    wire.socket.on('data', (chunk) => this.receive(chunk)).resume();
    wire.socket.on('close', () => this.exchange?.reject(new Error('the server hung up')));
  }

  static async connect(address: Address): Promise<LeanClient> {
    return new LeanClient(await WireClient.connect(address), address);
  }

  /** For pausing, and for the messages of COPY. */
  get socket() {
    return this.wire.socket;
  }

  /** Sends messages that the server answers with one ReadyForQuery, and waits for that. */
  send(messages: readonly Buffer[], onRow?: (body: Buffer) => void): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.exchange = { sentAt: performance.now(), onRow, rowCount: 0, firstRowMs: Number.NaN, resolve, reject };
      this.wire.send(...messages);
    });
  }

  run(sql: string): Promise<Outcome> {
    return this.send([message.Query(sql)]);
  }

  async rows(sql: string): Promise<TextRow[]> {
    const rows: TextRow[] = [];
    await this.send([message.Query(sql)], (body) => rows.push(decodeRow(body)));
    return rows;
  }

  async cancel(): Promise<void> {
    await WireClient.cancel(this.address, this.wire.key);
  }

  close(): void {
    this.wire.socket.end(message.Terminate());
  }

  /** Only a message that spans two chunks is copied. Copying them all would cost more than a server's sending. */
  private receive(chunk: Buffer): void {
    let start = 0;
    while (this.unread.length > 0 && start < chunk.length) {
      const wanted = this.unread.length < HEADER_BYTES ? HEADER_BYTES : 1 + this.unread.readInt32BE(1);
      const end = Math.min(chunk.length, start + wanted - this.unread.length);
      this.handleWhole(Buffer.concat([this.unread, chunk.subarray(start, end)]), 0);
      start = end;
    }
    if (start < chunk.length) this.handleWhole(chunk, start);
  }

  private handleWhole(bytes: Buffer, first: number): void {
    let start = first;
    while (start + HEADER_BYTES <= bytes.length) {
      const end = start + 1 + bytes.readInt32BE(start + 1);
      if (end > bytes.length) break;
      if (this.exchange) this.handle(this.exchange, bytes, start, end);
      start = end;
    }
    this.unread = start === bytes.length ? NOTHING : bytes.subarray(start);
  }

  private handle(exchange: Exchange, bytes: Buffer, start: number, end: number): void {
    const type = bytes[start];
    if (type === DATA_ROW) {
      if (exchange.rowCount++ === 0) exchange.firstRowMs = performance.now() - exchange.sentAt;
      exchange.onRow?.(bytes.subarray(start + HEADER_BYTES, end));
    } else if (type === ERROR_RESPONSE) {
      exchange.error = new Error(showReply({ kind: 'ErrorResponse', body: bytes.subarray(start + HEADER_BYTES, end) }));
    } else if (type === READY_FOR_QUERY) {
      this.exchange = undefined;
      if (exchange.error) exchange.reject(exchange.error);
      else exchange.resolve(exchange);
    }
  }
}

export function decodeRow(body: Buffer): TextRow {
  let offset = 2;
  return Array.from({ length: body.readInt16BE(0) }, () => {
    const length = body.readInt32BE(offset);
    offset += 4 + Math.max(0, length);
    return length < 0 ? null : body.toString('utf8', offset - length, offset);
  });
}
