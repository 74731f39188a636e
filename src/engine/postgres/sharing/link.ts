import type { Connection, TextRow } from '../connections/connection.ts';
import type { Writer } from '../connections/writer.ts';
import { translateClusterError } from '../errors.ts';
import { textLiteral } from '../print/literals.ts';

const MAX_ATTEMPTS = 3;

/**
 * - `wanted`: the sender waits for the turn.
 * - `passed`: the turn has moved, or is free.
 * - `committed`: there is more in the log.
 * - `release`: a commit waits to alter the table that the text names.
 * - `part`, `end`: pieces of a broadcast.
 */
export type SignalKind = 'wanted' | 'passed' | 'committed' | 'release' | 'part' | 'end';

export interface Signal {
  readonly kind: SignalKind;
  readonly sender: number;
  readonly text: string;
}

/** The connection on which a gateway deals with the others. Its statements are short, and safe to run twice. */
export class Link {
  onSignal: (signal: Signal) => void = () => {};
  /** When it last came back after it was lost. */
  regainedAt = Number.NEGATIVE_INFINITY;
  private connection: Connection | undefined;
  private lastUse: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(
    private readonly writer: Writer,
    readonly schema: string,
    readonly gateway: number,
  ) {}

  run(sql: string): Promise<TextRow[]> {
    const result = this.lastUse.then(() => this.runNow(sql));
    this.lastUse = Promise.allSettled([result]);
    return result;
  }

  /** A signal is sent when its transaction commits, and is lost on a gateway that is not connected then. */
  printSignal(kind: SignalKind, text = ''): string {
    return `NOTIFY "${this.schema}", ${textLiteral(`${kind} ${this.gateway} ${text}`)}`;
  }

  /** For a signal that is repeated, or that only saves time. */
  hint(kind: SignalKind, text?: string): Promise<unknown> {
    return Promise.allSettled([this.run(this.printSignal(kind, text))]);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.connection?.close();
  }

  private async runNow(sql: string): Promise<TextRow[]> {
    for (let attempt = 1; ; attempt++) {
      const connection = this.connection?.isLost === false ? this.connection : await this.connect();
      try {
        return await connection.run(sql);
      } catch (error) {
        if (!connection.isLost || attempt === MAX_ATTEMPTS) throw translateClusterError(error);
      }
    }
  }

  private async connect(): Promise<Connection> {
    await this.connection?.close();
    const connection = await this.writer.connect();
    if (this.connection) this.regainedAt = performance.now();
    this.connection = connection;
    connection.client.on('notification', ({ payload = '' }) => {
      const [kind, sender, text = ''] = payload.split(' ');
      this.onSignal({ kind: kind as SignalKind, sender: Number(sender), text });
    });
    if (this.isClosed) await connection.close();
    else await connection.run(`LISTEN "${this.schema}"`).catch(() => connection.close());
    return connection;
  }
}
