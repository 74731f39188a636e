// Loaded into the server that is soaked. At SIGUSR2 it collects the garbage, and writes down what is left.
const { renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const file = join(process.argv[process.argv.indexOf('--data') + 1], '..', 'probe.json');
/** Finalizers run between collections, and free more. */
const COLLECTIONS = 3;

process.on('SIGUSR2', async () => {
  for (let count = 0; count < COLLECTIONS; count++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  const { rss, heapUsed, external } = process.memoryUsage();
  const resources = process.getActiveResourcesInfo().length;
  writeFileSync(`${file}.draft`, JSON.stringify({ resident: rss, heap: heapUsed, buffers: external, resources }));
  renameSync(`${file}.draft`, file);
});
