// The entry of a plugin's thread.

import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Batch, Plugin, ScalarFunction, TableFunction } from '../api.ts';
import { checkManifest } from './check-manifest.ts';
import { callScalar, describeTable, gatherTables, scanTable } from './invoke.ts';
import { type Envelope, type Failure, type Reply, type Request, type ThreadData, WRONG_SHAPE } from './protocol.ts';

/** One call, or one scan with all its batches. */
interface Job {
  readonly id: number;
  readonly controller: AbortController;
  batches?: AsyncGenerator<Batch, undefined>;
  /** Fails the request under way. */
  interrupt?(thrown: unknown): void;
  /** What was thrown outside the plugin's own call, as in a timer. */
  stray?: { readonly thrown: unknown };
}

const { url, blockingPort, flag } = workerData as ThreadData;
const port = parentPort as MessagePort;
const jobs = new Map<number, Job>();
const runningJob = new AsyncLocalStorage<Job>();
let loading: ReturnType<typeof load> | undefined;

async function load(): Promise<{ plugin: Plugin; manifest: ReturnType<typeof checkManifest> }> {
  const { default: plugin } = await import(url);
  return { plugin, manifest: checkManifest(plugin) };
}

async function perform(request: Request, job: Job): Promise<unknown> {
  if (request.kind === 'close') return endJob(request.job);
  loading ??= load();
  const { plugin, manifest } = await loading;
  if (request.kind === 'manifest') return manifest;
  if (job.stray) throw job.stray.thrown;
  const declared = plugin.functions[request.name];
  const context = { user: request.user, signal: job.controller.signal };
  switch (request.kind) {
    case 'call':
      return callScalar(declared as ScalarFunction, request, context);
    case 'describe':
      return describeTable(declared as TableFunction, request, context);
    case 'gather':
      return gatherTables(declared as TableFunction, request, context);
    case 'next':
      context.signal.throwIfAborted();
      job.batches ??= scanTable(declared as TableFunction, request, context);
      return (await job.batches.next()).value;
  }
}

async function answer({ id, request }: Envelope, replies: MessagePort): Promise<void> {
  const job = jobs.get(id) ?? { id, controller: new AbortController() };
  jobs.set(id, job);
  try {
    const result = await new Promise((resolve, reject) => {
      job.interrupt = reject;
      runningJob.run(job, () => perform(request, job)).then(resolve, reject);
    });
    // A promise that the call has left to reject is noticed only after this turn.
    await nextTurn();
    if (job.stray) throw job.stray.thrown;
    replies.postMessage({ id, result } satisfies Reply);
    if (request.kind !== 'next' || result === undefined) endJob(id);
  } catch (thrown) {
    replies.postMessage({ id, failure: failureOf(thrown) } satisfies Reply);
    endJob(id);
  }
}

function endJob(id: number): void {
  const job = jobs.get(id);
  jobs.delete(id);
  job?.controller.abort();
  job?.batches?.return(undefined).catch(onStray);
}

function onStray(thrown: unknown): void {
  const job = runningJob.getStore();
  if (job && jobs.has(job.id)) {
    job.stray ??= { thrown };
    job.interrupt?.(thrown);
  } else {
    port.postMessage({ failure: failureOf(thrown) } satisfies Reply);
  }
}

function failureOf(thrown: unknown): Failure {
  const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  try {
    const { name, message, code, detail, hint } = Object(thrown);
    if (name === 'DataCloneError') return { message: 'it returned something that is not data', code: WRONG_SHAPE };
    return {
      message: textOf(message) || String(thrown),
      code: textOf(code),
      detail: textOf(detail),
      hint: textOf(hint),
    };
  } catch {
    return { message: 'it threw something that has no text' };
  }
}

function raiseFlag(): void {
  Atomics.store(flag, 0, 1);
  Atomics.notify(flag, 0);
}

process.on('uncaughtException', onStray);
process.on('unhandledRejection', onStray);
process.on('exit', raiseFlag);
port.on('message', (envelope: Envelope) => answer(envelope, port));
blockingPort.on('message', (envelope: Envelope) => answer(envelope, blockingPort).finally(raiseFlag));
