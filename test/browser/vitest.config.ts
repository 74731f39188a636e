import { defineConfig } from 'vitest/config';

// The workers inherit this. Each running query holds a thread, and Node's default is four.
process.env.UV_THREADPOOL_SIZE ||= '32';

// These need Chromium on the PATH. They take turns, and share one browser and one server.
export default defineConfig({
  test: {
    include: ['test/browser/*.check.ts'],
    isolate: false,
    maxWorkers: 1,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 25 } },
  },
});
