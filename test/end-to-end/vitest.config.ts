import { defineConfig } from 'vitest/config';

// The workers inherit this, for the servers that they hold themselves.
process.env.UV_THREADPOOL_SIZE ||= '32';

// These start real processes, or need more than Node: psql, openssl, git and the npm registry.
export default defineConfig({
  test: {
    include: ['test/end-to-end/*.check.ts'],
    isolate: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
