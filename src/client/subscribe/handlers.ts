import { Wakeup } from '../wakeup.ts';
import type { Message } from './subscribe-options.ts';

/** How far handlers can run ahead of the oldest message that is not done, beyond their number. */
const MAX_AHEAD = 1024;

export type Handler<Row> = (message: Message<Row>) => unknown;

export interface HandlerOptions<Row> {
  /** How many calls of the handler can be under way at once. */
  readonly concurrency?: number;
  /** Messages for which this gives the same value are handled in order, one at a time. */
  readonly keyOf?: (row: Row) => string | number | bigint;
}

interface Task<Row> {
  /** Without one, the task only marks how far the stream has been read. */
  readonly message?: Message<Row>;
  readonly offset: number;
  readonly key?: unknown;
  isDone: boolean;
}

/** Runs a handler for several messages at once, and tells up to where all have been handled. */
export class Handlers<Row> {
  private readonly unfinished: Task<Row>[] = [];
  private readonly ready: Task<Row>[] = [];
  /** For each key that is ready or running, the tasks that wait behind it. */
  private readonly behind = new Map<unknown, Task<Row>[]>();
  private runningCount = 0;
  private readonly changed = new Wakeup();

  constructor(
    private readonly handler: Handler<Row>,
    private readonly options: HandlerOptions<Row> & { readonly concurrency: number },
    private readonly stopped: AbortSignal,
    private readonly events: { handledUpTo(offset: number): void; failed(cause: unknown): void },
  ) {
    stopped.addEventListener('abort', () => this.changed.wake());
  }

  get isFull(): boolean {
    return this.unfinished.length >= this.options.concurrency + MAX_AHEAD;
  }

  room(): Promise<void> {
    return this.changed.until(() => !this.isFull || this.stopped.aborted);
  }

  add(message: Message<Row>): void {
    const task: Task<Row> = { message, offset: message.offset, key: this.options.keyOf?.(message.row), isDone: false };
    this.unfinished.push(task);
    const waiting = this.behind.get(task.key);
    if (waiting) return void waiting.push(task);
    if (task.key !== undefined) this.behind.set(task.key, []);
    this.ready.push(task);
    if (this.runningCount < this.options.concurrency) void this.work();
  }

  /** Nothing up to this offset is still to come. */
  mark(offset: number): void {
    if (this.unfinished.at(-1)?.offset !== offset) this.unfinished.push({ offset, isDone: true });
    this.advance();
  }

  /** Resolves when no call is under way. */
  idle(): Promise<void> {
    return this.changed.until(() => this.runningCount === 0);
  }

  private async work(): Promise<void> {
    this.runningCount++;
    for (let task = this.ready.shift(); task?.message && !this.stopped.aborted; task = this.ready.shift()) {
      try {
        await this.handler(task.message);
        this.finish(task);
      } catch (cause) {
        this.events.failed(cause);
      }
    }
    this.runningCount--;
    this.changed.wake();
  }

  private finish(task: Task<Row>): void {
    task.isDone = true;
    const next = this.behind.get(task.key)?.shift();
    if (next) this.ready.push(next);
    else this.behind.delete(task.key);
    this.advance();
  }

  private advance(): void {
    let last: Task<Row> | undefined;
    while (this.unfinished[0]?.isDone) last = this.unfinished.shift();
    if (!last) return;
    this.events.handledUpTo(last.offset);
    this.changed.wake();
  }
}
