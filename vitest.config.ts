import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// The workers inherit this. Each running query holds a thread, and Node's default is four.
process.env.UV_THREADPOOL_SIZE ||= '32';

export default defineConfig({
  test: {
    globalSetup: ['test/support/engine.ts'],
    maxWorkers: availableParallelism(),
    // Generous, because no test measures time and a busy machine must not fail one.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    include: ['test/**/*.test.ts'],
    // Loading the source anew for each file would take a quarter of the time.
    isolate: false,
  },
});
