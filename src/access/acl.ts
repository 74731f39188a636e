// PostgreSQL's view of grants, for relacl and its kin. It has no place for denies, nor for Sluice's own privileges.

import type { DefaultPrivilegeObjects, Privilege } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { type Entry, entriesOn, grantorOf, isClosedToPublic, storedEntries } from './entries.ts';
import { STANDARD_PRIVILEGES, securableOf } from './privileges.ts';

export interface AclEntry {
  readonly grantee: Oid;
  readonly grantor: Oid;
  readonly privileges: string;
  readonly grantable: string;
}

export interface DefaultAcl {
  /** That of its oldest entry. */
  readonly oid: Oid;
  readonly creator: Oid;
  /** A schema, or a catalog for all of its schemas. */
  readonly container: Oid;
  readonly objects: DefaultPrivilegeObjects;
  readonly acl: AclEntry[];
}

/** In the order in which PostgreSQL prints them. */
const LETTERS: readonly (readonly [Privilege, string])[] = [
  ['insert', 'a'],
  ['select', 'r'],
  ['update', 'w'],
  ['delete', 'd'],
  ['truncate', 'D'],
  ['references', 'x'],
  ['trigger', 't'],
  ['execute', 'X'],
  ['usage', 'U'],
  ['create', 'C'],
  ['temporary', 'T'],
  ['connect', 'c'],
];

/** Undefined while the object, or the column, has just what PostgreSQL gives it by default. */
export function aclOf(snapshot: Snapshot, oid: Oid, column?: number): AclEntry[] | undefined {
  const object = snapshot.find(oid);
  const securable = object && securableOf(object);
  if (!securable) return undefined;
  const isShown = (entry: Entry): boolean =>
    entry.effect !== 'deny' &&
    !entry.forNew &&
    entry.column === column &&
    STANDARD_PRIVILEGES[securable].includes(entry.privilege);
  const entries = entriesOn(snapshot, oid).filter(isShown);
  const isClosed = object.kind === 'function' && isClosedToPublic(object);
  const isOpenSchema = object.kind === 'schema' && entries.some(({ byDefault }) => byDefault === 'public');
  if (!isClosed && !isOpenSchema && !snapshot.accessEntriesOn(oid).some(isShown)) return undefined;
  const isOwners = ({ byDefault }: Entry): number => Number(byDefault === 'owner');
  return toAcl(snapshot, isOpenSchema ? entries.toSorted((left, right) => isOwners(right) - isOwners(left)) : entries);
}

/** What ALTER DEFAULT PRIVILEGES has granted. */
export function defaultAcls(snapshot: Snapshot): DefaultAcl[] {
  const groups = new Map<string, Omit<DefaultAcl, 'acl'> & { entries: Entry[] }>();
  for (const entry of storedEntries(snapshot)) {
    if (!entry.forNew || entry.effect !== 'allow') continue;
    const key = `${entry.parent} ${entry.forNew.creator} ${entry.forNew.objects}`;
    const group = groups.get(key) ?? { oid: entry.oid, container: entry.parent, ...entry.forNew, entries: [] };
    group.entries.push(entry);
    groups.set(key, group);
  }
  return [...groups.values()].map(({ entries, ...group }) => ({ ...group, acl: toAcl(snapshot, entries) }));
}

function toAcl(snapshot: Snapshot, entries: readonly Entry[]): AclEntry[] {
  const pairs = new Map<string, { grantee: Oid; grantor: Oid; held: Entry[] }>();
  for (const entry of entries) {
    const { grantee } = entry;
    const grantor = grantorOf(snapshot, entry) ?? grantee;
    const pair = pairs.get(`${grantee} ${grantor}`) ?? { grantee, grantor, held: [] };
    pair.held.push(entry);
    pairs.set(`${grantee} ${grantor}`, pair);
  }
  return [...pairs.values()].map(({ grantee, grantor, held }) => ({
    grantee,
    grantor,
    privileges: lettersOf(held),
    grantable: lettersOf(held.filter(({ isGrantable }) => isGrantable)),
  }));
}

function lettersOf(entries: readonly Entry[]): string {
  const held = LETTERS.filter(([privilege]) => entries.some((entry) => entry.privilege === privilege));
  return held.map(([, letter]) => letter).join('');
}
