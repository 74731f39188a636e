import { randomBytes } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Logger } from 'pino';
import { openDatabase } from '../changes/open-database.ts';
import type { Database } from '../changes/transaction.ts';
import type { ClusterChoice } from '../engine/cluster-address.ts';
import { EngineRefusal } from '../engine/engine-refusal.ts';
import { openEngine } from '../engine/open-engine.ts';
import { SqlError } from '../errors/sql-error.ts';
import { systemCodeOf } from '../errors/system-error.ts';
import { readIfPresent, writePrivateFile } from '../files/private-files.ts';
import { withFileScans } from '../load/server/file-engine.ts';
import type { Imports } from '../load/server/server-load.ts';
import { withPlugins } from '../plugins/plugin-engine.ts';
import type { Plugins } from '../plugins/plugins.ts';
import { withSystemRelations } from '../system/system-engine.ts';
import { hasReadableFormat, writeFormat } from './data-format.ts';
import { messageOf, OperatorError } from './operator-error.ts';

const LOGIN_SECRET_FILE = 'login-secret';
const LOGIN_SECRET_BYTES = 32;
/** The rest is for the gateway, and for what the engine allocates without counting it. */
const ENGINE_MEMORY_SHARE = 0.6;

/** The engine's file lock keeps other processes out, and dies with its holder. It does not see this process. */
const openHere = new Set<string>();

export interface DataFolder {
  readonly database: Database;
  /** Makes the answers to a user who does not exist the same after a restart, as a real user's are. */
  readonly loginSecret: Buffer;
  /** Aborted, with an `OperatorError`, once the engine can do no more. What was committed is safe on disk. */
  readonly failure: AbortSignal;
  close(): Promise<void>;
}

interface EngineOptions {
  /** Holds the data in place of the folder. */
  readonly cluster?: ClusterChoice;
  readonly log?: Logger;
  readonly memoryLimitBytes?: number;
  /** Absent where no queries are run. */
  readonly imports?: Imports;
  readonly plugins?: Plugins;
}

interface Opening extends EngineOptions {
  readonly ifAbsent: 'create' | 'refuse';
}

export async function openDataFolder(
  path: string,
  ifAbsent: 'create' | 'refuse',
  options: EngineOptions = {},
): Promise<DataFolder> {
  const directory = resolve(path);
  try {
    if (!(await hasReadableFormat(directory))) {
      if (ifAbsent === 'refuse' && !options.cluster)
        throw new OperatorError(`${directory} is not a Sluice data folder`);
      await writeFormat(directory);
    }
    return await openExclusively(await realpath(directory), { ...options, ifAbsent });
  } catch (error) {
    if (error instanceof EngineRefusal) throw new OperatorError(error.message);
    if (error instanceof SqlError && error.condition === 'object_in_use') throw inUse(directory);
    if (!(error instanceof SqlError) && !systemCodeOf(error)) throw error;
    throw new OperatorError(`cannot open data folder ${directory}: ${messageOf(error)}`);
  }
}

async function openExclusively(directory: string, options: Opening): Promise<DataFolder> {
  if (openHere.has(directory)) throw inUse(directory);
  openHere.add(directory);
  try {
    const contents = await openContents(directory, options);
    return { ...contents, close: () => contents.database.close().finally(() => openHere.delete(directory)) };
  } catch (error) {
    openHere.delete(directory);
    throw error;
  }
}

async function openContents(
  directory: string,
  { cluster, log, ifAbsent, memoryLimitBytes, imports, plugins }: Opening,
): Promise<Omit<DataFolder, 'close'>> {
  const failure = new AbortController();
  const engine = await openEngine({
    dataDirectory: directory,
    cluster,
    ifAbsent,
    memoryLimitBytes: memoryLimitBytes && Math.floor(memoryLimitBytes * ENGINE_MEMORY_SHARE),
    onNotice: (message) => log?.warn(message),
    onFailure: (reason) => failure.abort(engineFailure(reason, cluster)),
  });
  try {
    const loginSecret = engine.sharing?.secret ?? (await loadLoginSecret(join(directory, LOGIN_SECRET_FILE)));
    const complete = withSystemRelations(engine);
    const reading = imports ? withFileScans(complete, imports) : complete;
    return {
      database: await openDatabase(plugins ? withPlugins(reading, plugins) : reading),
      loginSecret,
      failure: failure.signal,
    };
  } catch (error) {
    await engine.close();
    throw error;
  }
}

async function loadLoginSecret(file: string): Promise<Buffer> {
  const stored = await readIfPresent(file);
  if (stored?.length === LOGIN_SECRET_BYTES) return stored;
  const secret = randomBytes(LOGIN_SECRET_BYTES);
  await writePrivateFile(file, secret);
  return secret;
}

function engineFailure(reason: string, cluster: ClusterChoice | undefined): OperatorError {
  const outlook = cluster ? '' : ', and the next start recovers every acknowledged commit';
  return new OperatorError(`the engine failed${outlook}: ${reason}`);
}

function inUse(directory: string): OperatorError {
  return new OperatorError(
    `data folder ${directory} is in use by another Sluice; stop it, or choose another with --data`,
  );
}
