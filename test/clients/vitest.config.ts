import { defineConfig } from 'vitest/config';

process.env.UV_THREADPOOL_SIZE ||= '32';

// These need PostgreSQL and the Debian packages that .ci/run lists. One worker runs them all, on one PostgreSQL.
export default defineConfig({
  test: {
    globalSetup: ['test/support/engine.ts'],
    include: ['test/clients/*.check.ts'],
    fileParallelism: false,
    isolate: false,
    diff: { expand: false, contextLines: 2 },
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
