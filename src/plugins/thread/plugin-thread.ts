// A plugin runs on a thread of its own, so that no throw, exit, endless loop or leak of its own can stop the server.
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from 'node:worker_threads';
import { startWorker } from '../../files/start-worker.ts';
import { MAX_BATCH_MS, MAX_HEAP_MEBIBYTES } from '../limits.ts';
import type { Envelope, Failure, Reply, Request, ThreadData } from './protocol.ts';

export class PluginFailure extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export class PluginThread {
  /** Why it has ended. */
  private ending: Failure | undefined;
  private readonly worker: Worker;
  private readonly blockingPort: MessagePort;
  private readonly flag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private readonly openJobs = new Set<number>();
  private lastId = 0;
  private isRetired = false;

  /** `onTrouble` hears of what no statement is told. */
  constructor(
    url: string,
    private readonly onTrouble: (message: string) => void,
    private readonly patienceMs = MAX_BATCH_MS,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.blockingPort = port1;
    this.worker = startWorker('./plugin-worker', import.meta.url, {
      workerData: { url, blockingPort: port2, flag: this.flag } satisfies ThreadData,
      transferList: [port2],
      // The server's own variables can hold passwords.
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SLUICE_'))),
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MEBIBYTES },
    });
    this.worker.on('message', (reply: Reply) => {
      if (reply?.id !== undefined) this.waiting.get(reply.id)?.(reply);
      else if (reply?.failure) onTrouble(reply.failure.message);
    });
    this.worker.on('error', (error) => this.lose({ message: `its thread ended: ${error?.message}` }));
    this.worker.on('exit', () => this.lose({ message: 'its thread ended' }));
  }

  get hasEnded(): boolean {
    return this.ending !== undefined;
  }

  /** For the engine, which calls back for a batch and cannot wait for a promise. */
  askBlocking(request: Request, patienceMs = this.patienceMs): unknown {
    if (!this.ending) {
      Atomics.store(this.flag, 0, 0);
      this.blockingPort.postMessage({ id: ++this.lastId, request } satisfies Envelope);
      const isLate = Atomics.wait(this.flag, 0, 0, patienceMs) === 'timed-out';
      const reply: Reply | undefined = receiveMessageOnPort(this.blockingPort)?.message;
      if (reply && !isLate) return resultOf(reply);
      this.lose(isLate ? this.lateness(patienceMs) : { message: 'its thread ended' });
    }
    return resultOf({ failure: this.ending });
  }

  async ask(request: Request, signal: AbortSignal): Promise<unknown> {
    for await (const result of this.askRepeatedly(request, signal)) return result;
    return undefined;
  }

  /** Until the thread has nothing more. It is asked only once the last result has been taken. */
  async *askRepeatedly(request: Request, signal: AbortSignal): AsyncGenerator<unknown, void> {
    const id = ++this.lastId;
    this.openJobs.add(id);
    try {
      for (;;) {
        const result = resultOf(await this.exchange({ id, request }, signal));
        if (result === undefined) return;
        yield result;
      }
    } finally {
      void this.closeJob(id);
    }
  }

  /** Ends it once the scans under way are over. */
  retire(): void {
    this.isRetired = true;
    if (this.openJobs.size === 0) void this.stop();
  }

  async stop(reason: Failure = { message: 'its thread was stopped' }): Promise<void> {
    this.ending ??= reason;
    for (const settle of this.waiting.values()) settle({ failure: this.ending });
    this.blockingPort.close();
    await this.worker.terminate();
  }

  private exchange(envelope: Envelope, signal: AbortSignal): Promise<Reply> {
    signal.throwIfAborted();
    if (this.ending) return Promise.resolve({ failure: this.ending });
    const { id } = envelope;
    let onAbort: () => void;
    return new Promise<Reply>((resolve, reject) => {
      onAbort = () => reject(signal.reason);
      signal.addEventListener('abort', onAbort);
      this.waiting.set(id, resolve);
      this.worker.postMessage(envelope);
    }).finally(() => {
      signal.removeEventListener('abort', onAbort);
      this.waiting.delete(id);
    });
  }

  /** A thread that does not answer this is stuck in a loop. */
  private async closeJob(job: number): Promise<void> {
    try {
      await this.exchange({ id: ++this.lastId, request: { kind: 'close', job } }, AbortSignal.timeout(this.patienceMs));
    } catch {
      this.lose(this.lateness());
    }
    this.openJobs.delete(job);
    if (this.isRetired) this.retire();
  }

  private lateness(patienceMs = this.patienceMs): Failure {
    return { code: '54000', message: `its thread gave no answer in ${patienceMs / 1000} seconds, and was ended` };
  }

  private lose(reason: Failure): void {
    if (this.ending) return;
    this.onTrouble(reason.message);
    void this.stop(reason);
  }
}

function resultOf({ result, failure }: Reply): unknown {
  if (failure) throw new PluginFailure(failure);
  return result;
}
