// Builds the web console, with its libraries and their licences, into files that the gateway serves.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/console';
const LICENCES = 'licenses.txt';

export async function bundleConsole(): Promise<void> {
  const banner = `/*! The licences of the libraries in this file are in ${LICENCES}. */`;
  const { metafile } = await build({
    entryPoints: ['main.tsx', 'style.css', 'index.html', 'icon.svg'].map((name) => `console/${name}`),
    outdir: FOLDER,
    loader: { '.html': 'copy', '.svg': 'copy' },
    banner: { js: banner, css: banner },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    metafile: true,
    logLevel: 'warning',
  });
  const inputs = Object.keys(metafile.inputs);
  const libraries = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  writeFileSync(join(FOLDER, LICENCES), [...libraries].sort().map(noticeOf).join('\n\n'));
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file`);
  return `==== ${name} ${version} ====\n\n${readFileSync(join(folder, licence), 'utf8')}`;
}
