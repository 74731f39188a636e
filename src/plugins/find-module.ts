// Which file a plugin's name means. Only the operator can name one outside the plugin folder.
import { lstat, realpath, stat } from 'node:fs/promises';
import { extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SqlError } from '../errors/sql-error.ts';
import { isInside } from '../files/paths.ts';

const SHIPPED = ['postgres'];
const ENDINGS = ['', '.mjs', '.js', '/index.mjs', '/index.js'];
/** As in `plugins::postgres`. */
const OPTIONAL_PREFIX = /^plugins::/;

/** Gives the module's URL. */
export async function findModule(written: string, folder: string | undefined): Promise<string> {
  const name = written.replace(OPTIONAL_PREFIX, '');
  if (SHIPPED.includes(name)) return new URL(`./${name}/index${extname(import.meta.url)}`, import.meta.url).href;
  if (folder === undefined) {
    throw new SqlError('object_not_in_prerequisite_state', 'the server has no plugin folder', {
      hint: 'Start it with --plugin-dir.',
    });
  }
  const root = await realpath(folder).catch(() => resolve(folder));
  const base = [resolve(folder), root].find((place) => isAbsolute(name) && isInside(name, place));
  const path = base === undefined ? name : relative(base, name);
  if (isAbsolute(path) || path.split(/[\\/]/).includes('..')) throw outside();
  for (const ending of ENDINGS) {
    const file = await realPathInside(root, path + ending);
    if (file !== undefined && (await isFile(file))) return pathToFileURL(file).href;
  }
  throw new SqlError('undefined_file', 'it is not in the plugin folder');
}

/** For the operator, to whom a name that starts with a dot or a slash is a path. */
export async function findPreloadedModule(written: string, folder: string | undefined): Promise<string> {
  if (!isAbsolute(written) && !/^\.\.?[\\/]/.test(written)) return findModule(written, folder);
  for (const ending of ENDINGS) {
    if (await isFile(written + ending)) return pathToFileURL(written + ending).href;
  }
  throw new SqlError('undefined_file', 'there is no such file');
}

/** Goes one name at a time, so that an error never tells what lies behind a link that leads out. */
async function realPathInside(root: string, path: string): Promise<string | undefined> {
  let reached = root;
  for (const name of path.replaceAll('/', sep).split(sep)) {
    const next = join(reached, name);
    if (!(await lstat(next).catch(() => undefined))) return undefined;
    const target = await realpath(next).catch(() => undefined);
    if (target === undefined || !isInside(target, root)) throw outside();
    reached = target;
  }
  return reached;
}

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

function outside(): SqlError {
  return new SqlError('insufficient_privilege', 'its path leads out of the plugin folder');
}
