// A plugin's functions are stored, apart from their code. So views, grants and replicas can name them while it is away.
import { isInModule } from '../access/entries.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { Definition } from '../metastore/definition.ts';
import { Draft } from '../metastore/draft.ts';
import { dropObjects } from '../metastore/drop.ts';
import { allFunctionViews } from '../metastore/function-views.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { UserFunction } from '../metastore/objects.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import { BindingDraft } from '../sql/bind/define/binding-draft.ts';
import { rebindFunctions } from '../sql/bind/define/function-body.ts';
import type { Oid } from '../types/sql-type.ts';
import { interfaceOf } from './definitions.ts';
import type { LoadedPlugin } from './loaded-plugin.ts';
import { portableContext } from './type-names.ts';

/** Makes the stored functions those of the manifest. One that keeps its name keeps its OID, and so its privileges. */
export function declareFunctions(plugin: LoadedPlugin, scope: NameScope, allocateOid: () => Oid): Definition {
  const draft = new BindingDraft({ scope, typeContext: portableContext() }, allocateOid, []);
  const stored = allFunctionViews(scope.snapshot).filter(({ name }) => isInModule(name, plugin.name));
  const rival = stored.find((routine) => !routine.plugin);
  if (rival) throw new SqlError('duplicate_function', `function view "${rival.name}" is in its namespace`);

  const { definitions } = plugin;
  const outdated = stored.filter((old) => {
    const next = definitions.get(old.name);
    return !next || interfaceOf(next) !== interfaceOf(old);
  });
  requireUnused(outdated, scope, allocateOid);
  const removed = outdated.filter(({ name }) => !definitions.has(name));
  dropObjects(draft, removed, { cascade: false });
  for (const definition of definitions.values()) {
    const old = stored.find(({ name }) => name === definition.name);
    const comment = definition.comment ?? old?.comment;
    const next = { ...definition, comment, oid: old?.oid ?? allocateOid(), owner: old?.owner ?? scope.role };
    if (!old || serializeMetadata(next) !== serializeMetadata(old)) draft.put(next);
  }
  draft.following(() => rebindFunctions(draft, scope.snapshot));
  return draft.finish();
}

function requireUnused(outdated: readonly UserFunction[], scope: NameScope, allocateOid: () => Oid): void {
  for (const routine of outdated) {
    try {
      dropObjects(new Draft(scope, allocateOid), [routine], { cascade: false });
    } catch (thrown) {
      if (!(thrown instanceof SqlError)) throw thrown;
      throw new SqlError(thrown.condition, `it changes or lacks ${routine.name}, on which other objects depend`, {
        detail: thrown.fields.detail,
        hint: `Drop those, or run DROP FUNCTION VIEW ${routine.name} CASCADE.`,
      });
    }
  }
}
