import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// The workers inherit this. Each running query holds a thread, and Node's default is four.
process.env.UV_THREADPOOL_SIZE ||= '32';

/** These put a watched engine in place of the real one, which takes a fresh copy of every module. */
const MOCKING_TESTS = ['test/changes/*.test.ts'];

export default defineConfig({
  test: {
    globalSetup: ['test/support/engine.ts'],
    maxWorkers: availableParallelism(),
    // Generous, because no test measures time and a busy machine must not fail one.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Loading the source anew for each file would take a quarter of the time.
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING_TESTS, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: MOCKING_TESTS } },
    ],
  },
});
