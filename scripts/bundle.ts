// Joins the compiled modules into a few files for the command. Finding and loading a thousand would be most of a start.
import { readFile } from 'node:fs/promises';
import { relative, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { bundleConsole } from './bundle-console.ts';

const FOLDER = resolve('dist/bundle');

function fromBundle(path: string): string {
  return relative(FOLDER, path).replaceAll('\\', '/');
}

/** Data and workers stay where the compiler put them, and each module still finds them beside its own place. */
const keepPlaces: Plugin = {
  name: 'keep-places',
  setup(bundler) {
    bundler.onResolve({ filter: /\.json$/ }, ({ path, resolveDir }) => ({
      path: fromBundle(resolve(resolveDir, path)),
      external: true,
    }));
    bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
      const ownUrl = `new URL(${JSON.stringify(fromBundle(path))}, import.meta.url).href`;
      return { contents: (await readFile(path, 'utf8')).replaceAll('import.meta.url', ownUrl) };
    });
  },
};

await build({
  entryPoints: ['dist/src/cli/main.js'],
  outdir: FOLDER,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [keepPlaces],
  logLevel: 'warning',
});
await bundleConsole();
