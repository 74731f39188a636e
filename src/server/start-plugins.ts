import { readdir } from 'node:fs/promises';
import type { Logger } from 'pino';
import type { Database } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import { Plugins } from '../plugins/plugins.ts';
import { messageOf, OperatorError } from './operator-error.ts';

export async function openPlugins(folder: string | undefined, log: Logger): Promise<Plugins> {
  if (folder !== undefined) {
    await readdir(folder).catch((error: unknown) => {
      throw new OperatorError(`cannot use the plugin folder ${folder}: ${messageOf(error)}`);
    });
  }
  return new Plugins({ folder, onTrouble: (plugin, reason) => log.error({ plugin, reason }, 'a plugin failed') });
}

export async function preloadPlugins(names: readonly string[], database: Database, plugins: Plugins): Promise<void> {
  for (const name of names) {
    const { preloadPlugin } = await import('../plugins/loading.ts');
    await preloadPlugin(name, database, plugins).catch((error: unknown) => {
      if (!(error instanceof SqlError)) throw error;
      throw new OperatorError([error.message, error.fields.detail, error.fields.hint].filter(Boolean).join('\n'));
    });
  }
}
