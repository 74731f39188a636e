// Which objects stay on one server, and which reach its replicas.
import type { Oid } from '../types/sql-type.ts';
import { FIRST_USER_OID, type MetastoreObject, type Schema, type Table } from './objects.ts';
import { SLUICE_SCHEMA } from './sluice-schema.ts';
import type { Snapshot } from './snapshot.ts';

/** A replica numbers its temporary objects from here, far from its primary's and still within a signed int4. */
export const FIRST_REPLICA_OID: Oid = 0x7000_0000;

/** Temporary objects and the audit log are local: no change to them is logged, and each server has its own. */
export function isLocal(object: MetastoreObject, snapshot: Snapshot): boolean {
  if (object.kind === 'job') return object.isLocal === true;
  const schema = schemaHolding(object, snapshot);
  return schema !== undefined && (schema.isTemporary === true || schema.oid === SLUICE_SCHEMA.oid);
}

export function isExcludedFromReplication(table: Table, snapshot: Snapshot): boolean {
  return schemaHolding(table, snapshot)?.isExcludedFromReplication === true;
}

/** Those that are stored, and so not the declared ones either. */
export function lastingObjects(snapshot: Snapshot): MetastoreObject[] {
  return [...snapshot.all()].filter((object) => object.oid >= FIRST_USER_OID && !isLocal(object, snapshot));
}

export function lastingTables(snapshot: Snapshot): Table[] {
  return lastingObjects(snapshot).filter((object) => object.kind === 'table');
}

function schemaHolding(object: MetastoreObject | undefined, snapshot: Snapshot): Schema | undefined {
  if (!object || object.kind === 'schema') return object;
  return schemaHolding(snapshot.find(object.parent), snapshot);
}
