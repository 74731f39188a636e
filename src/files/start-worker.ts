import { Worker, type WorkerOptions } from 'node:worker_threads';

/** `module` has no extension, and is relative to `base`, the URL of the caller's own file. */
export function startWorker(module: string, base: string, options?: WorkerOptions): Worker {
  if (base.endsWith('.js')) return new Worker(new URL(`${module}.js`, base), options);
  // Run from source. A worker does not inherit the loader that reads TypeScript.
  const entry = JSON.stringify(new URL(`${module}.ts`, base).href);
  return new Worker(`import('tsx/esm/api').then(({ tsImport }) => tsImport(${entry}, ${entry}))`, {
    ...options,
    eval: true,
  });
}
