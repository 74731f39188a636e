import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

process.env.UV_THREADPOOL_SIZE ||= '32';
process.env.SLUICE_TEST_ENGINE ||= 'postgres';

// The suites that hold for either engine, on PostgreSQL or Citus, and the checks of that engine alone.
export default defineConfig({
  test: {
    globalSetup: ['test/support/engine.ts'],
    include: [
      'test/behaviour/*.test.ts',
      'test/access/*.test.ts',
      'test/clients/*.check.ts',
      'test/cluster/*.check.ts',
    ],
    isolate: false,
    maxWorkers: availableParallelism(),
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
