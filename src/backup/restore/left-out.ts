// What a restore cannot bring, and why.

import { scopesOf } from '../../access/entries.ts';
import { describeEntry, kindWord, placeName } from '../../access/wording.ts';
import type { MetastoreObject } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Placement } from './placement.ts';
import type { Rewriter } from './rewrite.ts';
import { canSubstitute, type Use, usesOf } from './uses.ts';

/** By its full name in the snapshot. */
export function describeObject(object: MetastoreObject, snapshot: Snapshot): string {
  if (object.kind === 'accessEntry') return `the privilege entry "${describeEntry(snapshot, object)}"`;
  return `${kindWord(object)} ${placeName(snapshot, { object: object.oid })}`;
}

/** The reason for each of `objects` that must be left out. What uses one of those is left out too. */
export function findLeftOut(
  objects: readonly MetastoreObject[],
  backup: Snapshot,
  placement: Placement,
  rewriter: Rewriter,
): Map<MetastoreObject, string> {
  const reasons = new Map<MetastoreObject, string>();
  const users = new Map<MetastoreObject, Set<MetastoreObject>>();
  for (const object of objects) {
    const uses = usesOf(rewriter.detached(object), backup);
    for (const { used } of uses) users.set(used, (users.get(used) ?? new Set<MetastoreObject>()).add(object));
    const reason =
      uses.map((use) => unmetUse(use, backup, placement)).find(Boolean) ??
      lentRights(object, uses, placement, rewriter) ??
      strayHandler(object, backup, placement);
    if (reason) reasons.set(object, reason);
  }
  // The loop also visits the objects that it adds.
  for (const lost of reasons.keys()) {
    for (const user of users.get(lost) ?? []) {
      if (!reasons.has(user)) reasons.set(user, `it needs ${describeObject(lost, backup)}, which cannot be restored`);
    }
  }
  return reasons;
}

function unmetUse(use: Use, backup: Snapshot, placement: Placement): string | undefined {
  const place = placement.of(use.used);
  const needed = (): string => `it needs ${describeObject(use.used, backup)}`;
  if (!place) return `${needed()}, which is not being restored and does not exist here`;
  if (place.isWritten || !place.current) return undefined;
  const fits = canSubstitute(use, place.current, (shape) => placement.move(shape));
  return fits ? undefined : `${needed()}, which is not being restored and is defined differently here`;
}

/** What gets another owner must not pass on that role's rights, to its old grantees or to whoever wrote it. */
function lentRights(
  object: MetastoreObject,
  uses: readonly Use[],
  placement: Placement,
  rewriter: Rewriter,
): string | undefined {
  if (object.kind === 'accessEntry') {
    const subject = placement.holders.get(object.parent);
    const isLent = object.effect === 'allow' && subject && rewriter.fallsToCaller(subject);
    return isLent ? 'its object has another owner now' : undefined;
  }
  if (object.kind === 'subscription' && rewriter.isOfAnother(object)) return 'it belongs to another role';
  if (rewriter.keepsOwner(object)) return undefined;
  if (object.kind === 'subscription') return object.handler && 'it would run with the rights of another owner';
  const isQuery = object.kind === 'view' || (object.kind === 'table' && object.materialized);
  const readsOutside = uses.some(({ used }) => 'columns' in used && !placement.members.has(used));
  const isLent = object.kind === 'function' ? object.runsAsOwner : isQuery && readsOutside;
  return isLent ? 'it would run with the rights of another owner' : undefined;
}

/** A handler's SQL has the old names, so that of a copy would write where the original's does. */
function strayHandler(object: MetastoreObject, backup: Snapshot, placement: Placement): string | undefined {
  if (object.kind !== 'subscription' || !object.handler) return undefined;
  const isRenamed = (oid: Oid): boolean => placement.ofOid(oid)?.name !== backup.find(oid)?.name;
  return scopesOf(backup, object.parent).some(isRenamed)
    ? 'it has a handler, and its table gets another name'
    : undefined;
}
