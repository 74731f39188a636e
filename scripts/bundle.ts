// Joins the compiled modules into a few files for the command. Finding and loading a thousand would be most of a start.
// Rolldown keeps `const`, which V8 folds into hot loops. esbuild, which builds the console, would turn it into `var`.
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { bundleConsole } from './bundle-console.ts';

const FOLDER = resolve('dist/bundle');

function fromBundle(path: string): string {
  return relative(FOLDER, path).replaceAll('\\', '/');
}

/** Data and workers stay where the compiler put them, and each module still finds them beside its own place. */
const keepPlaces: Plugin = {
  name: 'keep-places',
  resolveId(path, importer) {
    if (!importer || !path.endsWith('.json')) return undefined;
    return { id: fromBundle(resolve(dirname(importer), path)), external: true };
  },
  transform(code, path) {
    return code.replaceAll('import.meta.url', `new URL(${JSON.stringify(fromBundle(path))}, import.meta.url).href`);
  },
};

await build({
  input: resolve('dist/src/cli/main.js'),
  platform: 'node',
  external: (path) => !path.startsWith('.') && !isAbsolute(path),
  makeAbsoluteExternalsRelative: false,
  optimization: { inlineConst: { mode: 'all', pass: 3 } },
  plugins: [keepPlaces],
  output: { dir: FOLDER, format: 'esm', comments: false },
});
await bundleConsole();
