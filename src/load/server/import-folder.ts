// Every path that a client names stays inside one folder of the server's.

import { constants } from 'node:fs';
import { type FileHandle, lstat, open, readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { SqlError } from '../../errors/sql-error.ts';
import { systemCodeOf } from '../../errors/system-error.ts';
import { isInside } from '../../files/paths.ts';
import { type Folders, isPattern, matchingFiles } from '../glob.ts';
import type { InputFile } from '../input.ts';

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'];
/** A pipe would otherwise hold a thread until someone wrote to it. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

export class ImportFolder {
  private constructor(
    private readonly given: string,
    private readonly root: string,
    private readonly closed: string | undefined,
  ) {}

  /** `dataDirectory` stays closed if it lies inside. */
  static async open(directory: string, dataDirectory: string): Promise<ImportFolder> {
    const root = await realpath(directory);
    await readdir(root);
    const data = await realpath(dataDirectory).catch(() => resolve(dataDirectory));
    return new ImportFolder(resolve(directory), root, isInside(data, root) ? data : undefined);
  }

  /** The file of that name, or else those that it matches as a pattern. */
  async find(written: string, signal: AbortSignal): Promise<(InputFile & { readonly size: number })[]> {
    const path = this.namesOf(written);
    const folders: Folders = {
      list: async (names) => {
        signal.throwIfAborted();
        const folder = await this.realPathOf(names, written).catch(() => undefined);
        return folder === undefined ? [] : readdir(folder, { withFileTypes: true }).catch(() => []);
      },
      isFile: async (names) => {
        signal.throwIfAborted();
        const file = await this.realPathOf(names, names.join('/'));
        return file !== undefined && (await stat(file)).isFile();
      },
    };
    try {
      const isFile = await folders.isFile(path);
      const paths = isFile || !isPattern(written) ? [path] : await matchingFiles(path, folders);
      if (paths.length === 0) throw new SqlError('undefined_file', `no file in the import folder matches "${written}"`);
      const files = [];
      for (const names of paths) {
        const input = { name: names.join('/'), open: () => this.openFile(names) };
        const handle = await input.open();
        files.push({ ...input, size: (await handle.stat().finally(() => handle.close())).size });
      }
      return files;
    } catch (error) {
      throw withoutServerPath(error, written);
    }
  }

  private namesOf(written: string): string[] {
    const base = [this.given, this.root].find((folder) => isAbsolute(written) && isInside(resolve(written), folder));
    const path = base === undefined ? written : relative(base, written);
    const names = path.split(sep === '/' ? '/' : /[\\/]/).filter((name) => name !== '' && name !== '.');
    if (isAbsolute(path) || names.includes('..')) throw outside(written);
    return names;
  }

  /** Goes one name at a time, so that an error never tells what lies behind a link that leads out. */
  private async realPathOf(names: readonly string[], shown: string): Promise<string | undefined> {
    let path = this.root;
    for (const name of names) {
      path = join(path, name);
      const entry = await lstat(path).catch((error: unknown) => {
        if (!ABSENT.includes(systemCodeOf(error) ?? '')) throw error;
      });
      if (!entry) return undefined;
      const target = entry.isSymbolicLink() ? await realpath(path).catch(() => undefined) : path;
      if (target === undefined || !isInside(target, this.root)) throw outside(shown);
      path = target;
    }
    if (this.closed !== undefined && isInside(path, this.closed)) throw outside(shown);
    return path;
  }

  private async openFile(names: readonly string[]): Promise<FileHandle> {
    const shown = names.join('/');
    let handle: FileHandle | undefined;
    try {
      const path = await this.realPathOf(names, shown);
      if (path === undefined) throw new SqlError('undefined_file', `file "${shown}" is not in the import folder`);
      handle = await open(path, OPEN_FLAGS);
      // A folder on the way could have been swapped for a link between the check and the opening.
      const opened = await handle.stat();
      const found = (await realpath(path)) === path ? await lstat(path) : undefined;
      if (found?.ino !== opened.ino || found.dev !== opened.dev) throw outside(shown);
      if (!opened.isFile()) throw new SqlError('wrong_object_type', `"${shown}" is not a regular file`);
      return handle;
    } catch (error) {
      await handle?.close();
      throw withoutServerPath(error, shown);
    }
  }
}

function outside(path: string): SqlError {
  return new SqlError(
    'insufficient_privilege',
    `permission denied for path "${path}": it leads out of the import folder`,
  );
}

function withoutServerPath(error: unknown, path: string): unknown {
  const code = systemCodeOf(error);
  return code ? new SqlError('io_error', `could not read file "${path}" (${code})`) : error;
}
