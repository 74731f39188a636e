import { type Address, columnAddress } from '../metastore/address.ts';
import { changedOid } from '../metastore/draft.ts';
import { dropChanges } from '../metastore/drop.ts';
import { isLocal } from '../metastore/locality.ts';
import { type MetadataChange, ROOT_OID } from '../metastore/objects.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import type { Snapshot } from '../metastore/snapshot.ts';

/** A server knows nothing of another's temporary objects, so to them each of its drops is one with CASCADE. */
export function localDependentDrops(changes: readonly MetadataChange[], before: Snapshot): MetadataChange[] {
  if (changes.length === 0 || !before.children(ROOT_OID, 'schema').some(({ isTemporary }) => isTemporary)) return [];
  const after = before.apply(changes);
  const lost = [...new Set(changes.map(changedOid))].flatMap((oid) => lostParts(oid, before, after));
  return dropChanges(before, lost).filter((change) => {
    const object = before.find(changedOid(change));
    return object !== undefined && isLocal(object, before);
  });
}

/** What is gone of an object, or is no longer of the type that others were built on. */
function lostParts(oid: number, before: Snapshot, after: Snapshot): Address[] {
  const [old, next] = [before.find(oid), after.find(oid)];
  if (!old) return [];
  if (!next) return [{ oid }];
  if (old.kind === 'composite' && next.kind === 'composite') return isSame(old.fields, next.fields) ? [] : [{ oid }];
  if (!('columns' in old && 'columns' in next)) return [];
  return old.columns
    .filter(({ number, type }) => !isSame(type, next.columns.find((column) => column.number === number)?.type))
    .map(({ number }) => columnAddress(oid, number));
}

function isSame(left: unknown, right: unknown): boolean {
  return serializeMetadata(left) === serializeMetadata(right);
}
