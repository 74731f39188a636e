// Installs and builds whatever is missing or stale. It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCE_FOLDERS = ['catalog', 'console', 'grammar', 'src'];
const BUILD_SETTINGS = [
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.declarations.json',
  'scripts/build-grammar.ts',
  'scripts/bundle.ts',
  'scripts/bundle-console.ts',
];
const FINGERPRINT_FILE = 'dist/.fingerprint';
const EXECUTABLE_MODE = 0o755;

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

if (!isInstalled()) install();
if (readIfPresent(FINGERPRINT_FILE) !== fingerprint()) build();

/** Whether every package that all platforms need is there in its locked version. */
function isInstalled() {
  return Object.entries(readJson('package-lock.json').packages)
    .filter(([folder, locked]) => folder !== '' && !locked.optional && !locked.devOptional)
    .every(([folder, locked]) => readJson(join(folder, 'package.json'))?.version === locked.version);
}

function install() {
  console.error('Installing packages...');
  // The npm that runs this script passes its own settings on, such as --global or --omit=dev.
  const ownSettings = '--include=dev --include=optional --global=false --dry-run=false';
  run(`npm install ${ownSettings} --no-save --ignore-scripts --no-audit --no-fund --loglevel=error`);
}

function build() {
  console.error('Building...');
  rmSync('dist', { recursive: true, force: true });
  run('npm run --silent build:grammar');
  run('npm run --silent build:source');
  chmodSync(readJson('package.json').bin.sluice, EXECUTABLE_MODE);
  writeFileSync(FINGERPRINT_FILE, fingerprint());
}

function fingerprint() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const path of [...BUILD_SETTINGS, ...sources].sort()) {
    if (statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}

/** Standard output is left to the command that asked for the build, such as `npm pack`. */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}

function readIfPresent(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

function readJson(path) {
  return JSON.parse(readIfPresent(path) ?? 'null');
}
