// Nobody but the init script can change what the name of one of its functions means.

import { isInitFunction } from '../metastore/init-functions.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { MetastoreObject, UserFunction } from '../metastore/objects.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { scopesOf } from './entries.ts';
import type { Need } from './needs.ts';

interface Change {
  readonly old?: MetastoreObject;
  readonly next?: MetastoreObject;
  /** See `Definition.followers`. */
  readonly isFollower: boolean;
}

export function initNeeds(change: Change, { snapshot, initScript }: NameScope): Need[] {
  const routine = initScript === undefined ? endangeredBy(change, snapshot) : undefined;
  return routine ? [{ kind: 'initScript', function: routine.name }] : [];
}

function endangeredBy({ old, next, isFollower }: Change, snapshot: Snapshot): UserFunction | undefined {
  const staysPut = old !== undefined && old.name === next?.name && old.parent === next.parent;
  if (isInitFunction(old)) {
    // A body is bound again when the tables that it uses change.
    const isRebound = isFollower && staysPut && next.kind === 'function' && next.owner === old.owner;
    return isRebound || serializeMetadata(old) === serializeMetadata(next) ? undefined : old;
  }
  if (staysPut || !next) return undefined;
  const protectedFunctions = (): UserFunction[] => snapshot.functions().filter(isInitFunction);
  if (next.kind === 'function') return protectedFunctions().find((routine) => isShadowedBy(next, routine));
  if (old?.kind !== 'schema' && old?.kind !== 'catalog') return undefined;
  return protectedFunctions().find(({ oid }) => scopesOf(snapshot, oid).includes(old.oid));
}

/** An overload or a copy by addFunctionView can take its calls, and a function in any schema goes before a view. */
function isShadowedBy(newcomer: UserFunction, routine: UserFunction): boolean {
  if (newcomer.name !== routine.name) return false;
  return newcomer.parent === routine.parent || newcomer.madeFrom === routine.oid || routine.isFunctionView === true;
}
