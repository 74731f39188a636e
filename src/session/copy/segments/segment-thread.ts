import type { Worker } from 'node:worker_threads';
import { startWorker } from '../../../files/start-worker.ts';
import { MAX_COPY_THREADS } from '../../limits.ts';
import type { Segment, SegmentFormat } from './segment-reader.ts';

/** One to read, and the next at hand. */
const MAX_WAITING_SEGMENTS = 2;

let runningCount = 0;

/** Reads the segments of one load, in the order in which it is given them. */
export class SegmentThread {
  private readonly worker: Worker;
  private readonly waiting: { resolve(segment: Segment): void; reject(error: unknown): void }[] = [];
  private hasStarted = false;
  private failure: Error | undefined;

  private constructor(format: SegmentFormat) {
    this.worker = startWorker('./segment-worker', import.meta.url, { workerData: format });
    runningCount++;
    this.worker.on('message', (segment: Segment | undefined) => {
      if (segment) this.waiting.shift()?.resolve(segment);
      else this.hasStarted = true;
    });
    this.worker.on('error', (error) => {
      this.failure = error;
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
    this.worker.on('exit', () => runningCount--);
  }

  /** As many as are wanted and can be spared, which can be none. */
  static startSome(wanted: number, format: SegmentFormat): SegmentThread[] {
    const length = Math.min(wanted, MAX_COPY_THREADS - runningCount);
    return Array.from({ length }, () => new SegmentThread(format));
  }

  /** One that has failed is free to say so. */
  get isFree(): boolean {
    return this.failure !== undefined || (this.hasStarted && this.waiting.length < MAX_WAITING_SEGMENTS);
  }

  /** It takes the memory under `bytes`, which comes back with the segment. */
  read(bytes: Uint8Array<ArrayBuffer>): Promise<Segment> {
    if (this.failure) return Promise.reject(this.failure);
    this.worker.postMessage(bytes, [bytes.buffer]);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
