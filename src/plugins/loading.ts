import type { Actor } from '../access/audit/entry.ts';
import { actorOf } from '../changes/audit/actor.ts';
import { commitMetadata } from '../changes/commit-metadata.ts';
import type { ProcedureCall } from '../changes/procedure.ts';
import type { Database } from '../changes/transaction.ts';
import { required } from '../errors/assert.ts';
import { allRoles } from '../metastore/roles.ts';
import { loadParser } from '../sql/parse/parse-sql.ts';
import { declareFunctions } from './declare.ts';
import { blame } from './failures.ts';
import { findModule, findPreloadedModule } from './find-module.ts';
import { LoadedPlugin } from './loaded-plugin.ts';
import type { Plugins } from './plugins.ts';
import { NO_PLACE } from './type-names.ts';

interface Loader {
  readonly actor: Actor;
  readonly signal?: AbortSignal;
  readonly find: typeof findModule;
  declare(plugin: LoadedPlugin): Promise<void>;
}

/** For a superuser. Gives the names of the plugin's functions. */
export async function loadPlugin(
  written: string,
  { context, define }: ProcedureCall,
  database: Database,
  plugins: Plugins,
): Promise<string[]> {
  const { definitions } = await load(written, database, plugins, {
    actor: actorOf(context.functions.scope, context.functions.connection),
    signal: context.signal,
    find: findModule,
    declare: (plugin) => define((scope, allocateOid) => declareFunctions(plugin, scope, allocateOid)),
  });
  return [...definitions.keys()];
}

/** Before any connection is let in. The oldest superuser owns the new functions. */
export async function preloadPlugin(written: string, database: Database, plugins: Plugins): Promise<void> {
  await loadParser();
  const declare = async (plugin: LoadedPlugin): Promise<void> => {
    const snapshot = database.snapshot();
    const owner = allRoles(snapshot).find(({ isSuperuser }) => isSuperuser);
    const scope = { ...NO_PLACE, snapshot, role: required(owner, 'a superuser').oid };
    const { steps } = declareFunctions(plugin, scope, () => database.allocateOid());
    await commitMetadata(
      database,
      steps.flatMap(({ changes }) => changes),
    );
  };
  await load(written, database, plugins, { actor: {}, find: findPreloadedModule, declare });
}

/** The code has run even if its transaction is rolled back, so the audit log is told apart from that. */
async function load(written: string, database: Database, plugins: Plugins, loader: Loader): Promise<LoadedPlugin> {
  const { folder, onTrouble } = plugins.options;
  const record = (objectName: string, detail: string): void =>
    database.audit.record(loader.actor, {
      category: 'change',
      action: 'load',
      objectType: 'plugin',
      objectName,
      detail,
    });
  let plugin: LoadedPlugin | undefined;
  try {
    const url = await loader.find(written, folder);
    plugin = await LoadedPlugin.load(url, (message) => onTrouble(written, message), loader.signal);
    // A replica has its primary's declarations.
    if (!database.committer.standby.isActive) await loader.declare(plugin);
    plugins.add(plugin);
    record(plugin.name, `from ${url}`);
    return plugin;
  } catch (thrown) {
    await plugin?.stop();
    record(written, `failed: ${(thrown as Error).message}`);
    throw loader.signal?.aborted ? thrown : blame(`could not load plugin "${written}"`, thrown);
  }
}
