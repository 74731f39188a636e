// The functions that the init script defines are stored like any others, so views, grants and replicas can rely on them.
// Each carries the script's digest. It protects the function, and tells which ones an edited script no longer defines.

import type { NameScope } from './name-scope.ts';
import type { MetadataChange, MetastoreObject, UserFunction } from './objects.ts';
import type { Snapshot } from './snapshot.ts';

export function isInitFunction(object: MetastoreObject | undefined): object is UserFunction {
  return object?.kind === 'function' && object.initScript !== undefined;
}

/** The script meets its own functions again at every start, also those that it defined before it was last left out. */
export function isRedefinable(existing: UserFunction, { initScript, role }: NameScope): boolean {
  return initScript !== undefined && (existing.initScript !== undefined || existing.owner === role);
}

/** Makes ordinary functions of those that another script defined. */
export function releaseInitFunctions(snapshot: Snapshot, current: string | undefined): MetadataChange[] {
  return snapshot
    .functions()
    .filter(({ initScript }) => initScript !== undefined && initScript !== current)
    .map((routine) => ({ kind: 'put', object: { ...routine, initScript: undefined } }));
}

/** A function from a backup is protected only if the one that it replaces is. */
export function withProtectionIn(snapshot: Snapshot, restored: MetastoreObject): MetastoreObject {
  if (restored.kind !== 'function') return restored;
  const replaced = snapshot.find(restored.oid);
  return { ...restored, initScript: isInitFunction(replaced) ? replaced.initScript : undefined };
}
