// The entries that bear on an object: those stored for it, those that it has by default, and those above it.

import { DEFAULT_SCHEMA } from '../metastore/catalogs.ts';
import type { UserFunction } from '../metastore/objects.ts';
import { type AccessEntry, type MetastoreObject, type Privilege, PUBLIC_OID, ROOT_OID } from '../metastore/objects.ts';
import { PREDEFINED_ROLES } from '../metastore/predefined-roles.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { STANDARD_PRIVILEGES, securableOf } from './privileges.ts';
import { SnapshotCache } from './snapshot-cache.ts';

export const MODULE_SEPARATOR = '::';

/** A stored entry, or one that an owner, PUBLIC or a predefined role has without any grant. */
export interface Entry extends Omit<AccessEntry, 'kind' | 'oid' | 'name'> {
  readonly oid?: Oid;
  readonly byDefault?: 'owner' | 'public' | 'predefined';
}

const SERVER_DEFAULTS = PREDEFINED_ROLES.flatMap(({ role, privileges }) =>
  privileges.map(
    (privilege): Entry => ({
      parent: ROOT_OID,
      effect: 'allow',
      privilege,
      grantee: role.oid,
      byDefault: 'predefined',
    }),
  ),
);

const entriesByObject = new SnapshotCache<readonly Entry[]>();

/** The allows and denies on exactly this object. */
export function entriesOn(snapshot: Snapshot, oid: Oid): readonly Entry[] {
  return entriesByObject.get(snapshot, oid, () => readEntries(snapshot, oid));
}

function readEntries(snapshot: Snapshot, oid: Oid): Entry[] {
  const stored = snapshot.accessEntriesOn(oid).filter(({ forNew }) => !forNew);
  const isWithdrawn = ({ privilege, grantee }: Entry): boolean =>
    stored.some((entry) => entry.effect === 'withdrawn' && entry.privilege === privilege && entry.grantee === grantee);
  const defaults = defaultEntries(snapshot, oid).filter((entry) => !isWithdrawn(entry));
  return [...defaults, ...stored.filter(({ effect }) => effect !== 'withdrawn')];
}

function defaultEntries(snapshot: Snapshot, oid: Oid): Entry[] {
  if (oid === ROOT_OID) return SERVER_DEFAULTS;
  const object = snapshot.find(oid);
  const securable = object && securableOf(object);
  if (!securable || !('owner' in object)) return [];
  const base = { parent: object.oid, effect: 'allow' } as const;
  return [
    ...publicPrivileges(object).map(
      (privilege): Entry => ({ ...base, privilege, grantee: PUBLIC_OID, byDefault: 'public' }),
    ),
    ...STANDARD_PRIVILEGES[securable].map(
      (privilege): Entry => ({ ...base, privilege, grantee: object.owner, byDefault: 'owner' }),
    ),
  ];
}

export function isClosedToPublic({ runsAsOwner, plugin }: UserFunction): boolean {
  return runsAsOwner === true || plugin?.isPublic === false;
}

function publicPrivileges(object: MetastoreObject): Privilege[] {
  if (object.kind === 'catalog') return ['temporary', 'connect'];
  if (object.kind === 'schema') return object.name === DEFAULT_SCHEMA ? ['usage'] : [];
  if (object.kind === 'function') return isClosedToPublic(object) ? [] : ['execute'];
  return securableOf(object) === 'type' ? ['usage'] : [];
}

/** The object and all that holds it, nearest first, up to the server. */
export function scopesOf(snapshot: Snapshot, oid: Oid): Oid[] {
  if (oid === ROOT_OID) return [ROOT_OID];
  return [oid, ...scopesOf(snapshot, snapshot.find(oid)?.parent ?? ROOT_OID)];
}

export function catalogOf(snapshot: Snapshot, oid: Oid): Oid | undefined {
  return scopesOf(snapshot, oid).find((scope) => snapshot.find(scope)?.kind === 'catalog');
}

export function isInModule(name: string, module: string): boolean {
  return name.startsWith(module + MODULE_SEPARATOR);
}

/** Every stored entry, default privileges and withdrawals included, oldest first. */
export function storedEntries(snapshot: Snapshot): AccessEntry[] {
  return [...snapshot.all()]
    .filter((object) => object.kind === 'accessEntry')
    .sort((left, right) => left.oid - right.oid);
}

/** The holder of the grant option that it was made with, or else the object's owner. The server has none. */
export function grantorOf(snapshot: Snapshot, { source, parent, forNew }: Entry): Oid | undefined {
  if (source !== undefined) return snapshot.get(source, 'accessEntry').grantee;
  const object = snapshot.find(parent);
  return forNew?.creator ?? (object && 'owner' in object ? object.owner : undefined);
}
