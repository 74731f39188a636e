import { randomUUID } from 'node:crypto';
import { mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { systemCodeOf } from '../errors/system-error.ts';

export const PRIVATE_FOLDER_MODE = 0o700;
export const PRIVATE_FILE_MODE = 0o600;

/** Between a file's name and a random part, in the name of a draft that a crash can leave behind. */
export const DRAFT_MARK = '.draft-';

export async function makePrivateFolder(directory: string): Promise<void> {
  const firstCreated = await mkdir(directory, { recursive: true, mode: PRIVATE_FOLDER_MODE });
  if (!firstCreated) return;
  for (let made = resolve(directory); made.length >= resolve(firstCreated).length; made = dirname(made)) {
    await syncPath(dirname(made));
  }
}

/** After a crash the file is either absent or whole. */
export async function writePrivateFile(file: string, content: string | Buffer | AsyncIterable<string>): Promise<void> {
  const draft = file + DRAFT_MARK + randomUUID();
  await writeFile(draft, content, { mode: PRIVATE_FILE_MODE });
  await syncPath(draft);
  await rename(draft, file);
  await syncPath(dirname(file));
}

export async function readIfPresent(file: string): Promise<Buffer | undefined> {
  try {
    return await readFile(file);
  } catch (error) {
    if (systemCodeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export async function syncPath(path: string): Promise<void> {
  const handle = await open(path);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
