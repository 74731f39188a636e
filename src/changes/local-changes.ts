// What a transaction changes falls in two parts: the lasting one goes in the log, and the local one stays here.
import type { Definition } from '../metastore/definition.ts';
import { dependenciesOf } from '../metastore/dependencies.ts';
import { changedOid } from '../metastore/draft.ts';
import { dropTemporarySchemas } from '../metastore/drop.ts';
import { isExcludedFromReplication, isLocal } from '../metastore/locality.ts';
import { type MetadataChange, ROOT_OID } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import type { TransactionChanges } from './change-set.ts';
import { storageOf } from './counters.ts';

export interface SplitChanges {
  readonly lasting: TransactionChanges;
  readonly local: TransactionChanges;
}

/** The metadata as connections see it, and how the log differs. */
export interface LoggedView {
  readonly snapshot: Snapshot;
  /**
   * A lasting object can depend on a temporary one, which neither a replica nor the next start will have. So the log
   * holds it as it will be once that is dropped.
   */
  readonly standIns: ReadonlyMap<Oid, MetadataChange>;
}

export function splitChanges(changes: TransactionChanges, view: LoggedView): SplitChanges & LoggedView {
  const before = view.snapshot;
  const snapshot = before.apply(changes.metadata);
  const localMetadata = new Set(changes.metadata.filter((change) => isLocalChange(change, before, snapshot)));
  const localStorage = new Set([...localMetadata].map((change) => storageOf(changedOid(change), before)));
  const lastingMetadata = changes.metadata.filter((change) => !localMetadata.has(change));
  const standIns = changes.metadata.length === 0 ? view.standIns : standInsOf(lastingMetadata, snapshot, view);
  const tables = changes.tables.filter(({ table }) => !isLocal(table, snapshot));
  const withheld = tables.filter(({ table }) => isExcludedFromReplication(table, snapshot));
  return {
    snapshot,
    standIns,
    lasting: {
      metadata:
        standIns === view.standIns ? lastingMetadata : withStandIns(lastingMetadata, view, { snapshot, standIns }),
      tables,
      retiredStorage: changes.retiredStorage.filter((storage) => !localStorage.has(storage)),
      withheldStorage: withheld.length > 0 ? withheld.map(({ table }) => table.storage) : undefined,
    },
    local: {
      metadata: [],
      tables: changes.tables.filter(({ table }) => isLocal(table, snapshot)),
      retiredStorage: changes.retiredStorage.filter((storage) => localStorage.has(storage)),
    },
  };
}

/** As IF NOT EXISTS can leave it. */
export function isIdle({ steps }: Definition): boolean {
  return steps.every(({ changes }) => changes.length === 0);
}

export function hasOnlyTemporaryPlaces(definition: Definition, snapshot: Snapshot): boolean {
  const places = [...(definition.places ?? [])].map((oid) => snapshot.find(oid));
  return places.length > 0 && places.every((place) => place?.kind === 'schema' && place.isTemporary);
}

export function changesOnlyLocalObjects({ steps }: Definition, before: Snapshot): boolean {
  const changes = steps.flatMap((step) => step.changes);
  const after = before.apply(changes);
  return changes.every((change) => isLocalChange(change, before, after));
}

function isLocalChange(change: MetadataChange, before: Snapshot, after: Snapshot): boolean {
  if (change.kind === 'put') return isLocal(change.object, after);
  const removed = before.find(change.oid);
  return removed !== undefined && isLocal(removed, before);
}

function standInsOf(lasting: readonly MetadataChange[], snapshot: Snapshot, view: LoggedView): LoggedView['standIns'] {
  const isNeeded = view.standIns.size > 0 || lasting.some((change) => dependsOnLocalObject(change, snapshot));
  if (!isNeeded) return view.standIns;
  const effects = dropTemporarySchemas(snapshot).filter((change) => !isLocalChange(change, snapshot, snapshot));
  return new Map(effects.map((change) => [changedOid(change), change]));
}

function dependsOnLocalObject(change: MetadataChange, snapshot: Snapshot): boolean {
  if (change.kind !== 'put' || !snapshot.children(ROOT_OID, 'schema').some(({ isTemporary }) => isTemporary))
    return false;
  return dependenciesOf(change.object, snapshot).some(({ referenced }) => {
    const object = snapshot.find(referenced.oid);
    return object !== undefined && isLocal(object, snapshot);
  });
}

function withStandIns(lasting: readonly MetadataChange[], before: LoggedView, after: LoggedView): MetadataChange[] {
  const oids = new Set([...lasting.map(changedOid), ...before.standIns.keys(), ...after.standIns.keys()]);
  return [...oids].map((oid) => {
    const object = after.snapshot.find(oid);
    return after.standIns.get(oid) ?? (object ? { kind: 'put', object } : { kind: 'remove', oid });
  });
}
