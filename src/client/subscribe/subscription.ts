import { setMaxListeners } from 'node:events';
import { addressText } from '../connection/options.ts';
import type { Pool } from '../connection/pool.ts';
import { badOption, ERROR_CODES, messageOf, SluiceError, toSluiceError, wholeNumber } from '../errors.ts';
import { quoteTableName } from '../table-name.ts';
import { Wakeup } from '../wakeup.ts';
import { Acknowledger } from './acknowledger.ts';
import { type Handler, type HandlerOptions, Handlers } from './handlers.ts';
import { type Page, Reader } from './reader.ts';
import { checkOptions, type Message, type SubscribeOptions } from './subscribe-options.ts';

export interface SubscriptionStatus {
  /** Undefined while it has none. */
  readonly host: string | undefined;
  /** The offset after the last message that was handed over. */
  readonly nextOffset: number;
  /** For a subscription with a name. */
  readonly acknowledgedOffset: number | undefined;
  readonly reconnects: number;
}

/** A stream table's rows, in order and each once. Take them either with `for await` or with `handle`. */
export class Subscription<Row = Record<string, unknown>> implements AsyncIterable<Message<Row>> {
  /** @internal Woken when it has been closed. */
  readonly released = new Wakeup();
  private readonly reader: Reader<Row>;
  private acknowledger: Acknowledger | undefined;
  private readonly stopper = new AbortController();
  private readonly failure = new AbortController();
  private handlers: Handlers<Row> | undefined;
  private nextOffset = 0;
  private reconnectCount = 0;
  private isTaken = false;
  private isEnded = false;
  private closing: Promise<void> | undefined;
  private readonly onAbort = (): void => void this.close().catch((error: SluiceError) => this.fail(error));

  private constructor(
    pool: Pool,
    table: string,
    private readonly options: SubscribeOptions<Row>,
  ) {
    setMaxListeners(0, this.stopper.signal);
    this.reader = new Reader(pool.hosts, table, options, this.stopper.signal);
  }

  /** @internal `SluiceClient.subscribe` makes one. */
  static async open<Row>(pool: Pool, table: string, options: SubscribeOptions<Row>): Promise<Subscription<Row>> {
    checkOptions(options);
    const { name, signal } = options;
    const quoted = quoteTableName(table);
    const subscription = new Subscription(pool, quoted, options);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', subscription.onAbort);
    const start = await subscription.reader.open().catch(async (error: unknown) => {
      await subscription.close();
      throw signal?.aborted ? signal.reason : error;
    });
    subscription.nextOffset = start;
    if (name === undefined) return subscription;
    const fail = (error: SluiceError): void => subscription.fail(error);
    subscription.acknowledger = new Acknowledger(pool, [quoted, name], start, subscription.failure.signal, fail);
    return subscription;
  }

  get status(): SubscriptionStatus {
    const { current, reconnectCount } = this.reader;
    return {
      host: current && addressText(current.address),
      nextOffset: this.nextOffset,
      acknowledgedOffset: this.acknowledger?.confirmed,
      reconnects: reconnectCount,
    };
  }

  /** A message is acknowledged when the next is asked for. Leaving the loop closes the subscription. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Message<Row>, void> {
    this.takeMessages();
    try {
      for (let page = await this.nextPage(); page; page = await this.nextPage()) {
        for (const message of page.messages) {
          if (this.stopper.signal.aborted) break;
          this.nextOffset = message.offset + 1;
          yield message;
          this.handledUpTo(message.offset);
        }
        if (!this.stopper.signal.aborted) this.handledUpTo(page.next - 1);
      }
    } finally {
      await this.close();
    }
    this.failure.signal.throwIfAborted();
  }

  /**
   * Calls the handler for each message until the subscription is closed. A message is acknowledged when it and all
   * before it have been handled. If a call fails, no more are made, and this rejects.
   */
  async handle(handler: Handler<Row>, { concurrency = 1, keyOf }: HandlerOptions<Row> = {}): Promise<void> {
    const options = { concurrency: wholeNumber('concurrency', concurrency, 1), keyOf };
    this.takeMessages();
    const failed = (cause: unknown): void =>
      this.fail(new SluiceError(ERROR_CODES.callbackFailed, `the handler failed: ${messageOf(cause)}`, { cause }));
    const { signal } = this.stopper;
    const handlers = new Handlers(handler, options, signal, { handledUpTo: (last) => this.handledUpTo(last), failed });
    this.handlers = handlers;
    try {
      for (let page = await this.nextPage(); page; page = await this.nextPage()) {
        for (const message of page.messages) {
          if (handlers.isFull) await handlers.room();
          if (signal.aborted) break;
          this.nextOffset = message.offset + 1;
          handlers.add(message);
        }
        if (handlers.isFull) await handlers.room();
        if (!signal.aborted) handlers.mark(page.next - 1);
      }
    } catch (cause) {
      failed(cause);
    }
    await this.close();
    this.failure.signal.throwIfAborted();
  }

  /** Resolves when the server has stored that all up to this offset has been handled. */
  async acknowledge(offset: number): Promise<void> {
    if (!this.acknowledger) throw badOption('only a subscription with a name acknowledges');
    if (!Number.isInteger(offset) || offset >= this.nextOffset)
      throw badOption(`offset ${offset} has not been delivered`);
    this.acknowledger.note(offset);
    await this.acknowledger.flush();
  }

  /** Waits for the handler's calls that are under way, so a handler must not wait for it. A name stays on the server. */
  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.onAbort);
    this.stopper.abort();
    try {
      await this.handlers?.idle();
      await this.acknowledger?.flush();
    } catch (error) {
      // The failure that ended the subscription is the one to report.
      if (this.failure.signal.reason === error) throw error;
    } finally {
      this.isEnded = true;
      this.released.wake();
    }
  }

  private takeMessages(): void {
    if (this.isTaken) throw badOption("a subscription's messages can be taken only once");
    this.isTaken = true;
  }

  private async nextPage(): Promise<Page<Row> | undefined> {
    const page = await this.reader.next().catch((error: unknown) => void this.fail(toSluiceError(error)));
    if (this.reconnectCount < this.reader.reconnectCount) this.acknowledger?.repeat();
    this.reconnectCount = this.reader.reconnectCount;
    return page;
  }

  private handledUpTo(offset: number): void {
    if (this.options.acknowledge !== 'manual' && !this.isEnded) this.acknowledger?.note(offset);
  }

  private fail(error: SluiceError): void {
    this.failure.abort(error);
    this.stopper.abort();
  }
}
