import { requireNeeds } from '../access/authorize.ts';
import { actorOf } from '../changes/audit/actor.ts';
import type { ProcedureCall, Procedures } from '../changes/procedure.ts';
import type { Database } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import { VOID } from '../functions/catalogs/defining.ts';
import { arrayOf } from '../types/value.ts';
import type { Plugins } from './plugins.ts';

export function pluginProcedures(database: Database, plugins: Plugins): Procedures {
  return {
    'loadplugin(text)': async ([given]: [string | null], call) => {
      const name = admit('load', given, call);
      const { loadPlugin } = await import('./loading.ts');
      return loadPlugin(name, call, database, plugins);
    },
    'unloadplugin(text)': async ([given]: [string | null], call) => {
      const objectName = admit('unload', given, call);
      if (!plugins.remove(objectName)) throw new SqlError('undefined_object', `plugin "${objectName}" is not loaded`);
      const { scope, connection } = call.context.functions;
      const event = { category: 'change', action: 'unload', objectType: 'plugin', objectName } as const;
      database.audit.record(actorOf(scope, connection), event);
      return [VOID];
    },
    'getloadedplugins()': async () =>
      plugins
        .all()
        .map(({ name, manifest, definitions }) => [name, manifest.version ?? null, arrayOf([...definitions.keys()])]),
  };
}

/** Inside a function view, it is still the caller who must be a superuser. */
function admit(verb: string, name: string | null, { context: { functions } }: ProcedureCall): string {
  const { scope, connection, runsAsOwner } = functions;
  const role = runsAsOwner ? connection.sessionRole : scope.role;
  requireNeeds([{ kind: 'superuser', action: `${verb} a plugin`, role }], scope);
  if (!name) throw new SqlError('invalid_parameter_value', 'the name of a plugin must not be null or empty');
  return name;
}
