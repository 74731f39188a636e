// What the audit log says of a change to the metadata. It is read off the change, so no statement can leave it out.
import { isDeepStrictEqual } from 'node:util';
import type { AccessEntry, MetadataChange, MetastoreObject } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';
import { privilegeWord } from '../privileges.ts';
import { describeAccess, kindWord, placeKind, placeName, placeOf, roleName } from '../wording.ts';
import type { AuditEvent } from './entry.ts';
import { membershipEvents, roleDifferences, settingDifferences } from './role-events.ts';

interface Moments {
  readonly before: Snapshot;
  readonly after: Snapshot;
}

export function changeEvents(before: Snapshot, changes: readonly MetadataChange[]): AuditEvent[] {
  const moments = { before, after: before.apply(changes) };
  return changes.flatMap((change) => {
    const oid = change.kind === 'put' ? change.object.oid : change.oid;
    const [old, next] = [before.find(oid), moments.after.find(oid)];
    if (next?.kind === 'accessEntry') return putEntryEvents(old, next, moments.after);
    if (old?.kind === 'accessEntry') return removedEntryEvents(old, moments);
    const memberships = next?.kind === 'role' ? membershipEvents(next, before, moments.after) : [];
    return [...objectEvents(old, next, moments), ...memberships];
  });
}

function objectEvents(
  old: MetastoreObject | undefined,
  next: MetastoreObject | undefined,
  { before, after }: Moments,
): AuditEvent[] {
  const object = next ?? old;
  if (!object || !(isAudited(object) || (old && isAudited(old)) || changesHands(old, next))) return [];
  const event = {
    category: 'change',
    objectType: kindWord(object),
    objectName: object.kind === 'role' ? object.name : placeName(next ? after : before, { object: object.oid }),
  } as const;
  if (!next) return [{ ...event, action: 'drop' }];
  const detail = differences(old, next, after).join(', ');
  if (!old) return [{ ...event, action: 'create', detail: detail || undefined }];
  return detail ? [{ ...event, action: 'alter', detail }] : [];
}

function isAudited(object: MetastoreObject): boolean {
  if (object.kind === 'schema') return !object.isTemporary;
  if (object.kind === 'function') return object.runsAsOwner === true || object.plugin !== undefined;
  if (object.kind === 'subscription') return object.handler !== undefined;
  return object.kind === 'catalog' || object.kind === 'role' || object.kind === 'schedule';
}

/** A new owner or a new schema changes who can reach an object, just as a grant does. */
function changesHands(old: MetastoreObject | undefined, next: MetastoreObject | undefined): boolean {
  if (!old || !next || !('owner' in old && 'owner' in next) || next.kind === 'index') return false;
  return old.owner !== next.owner || old.parent !== next.parent;
}

function differences(old: MetastoreObject | undefined, next: MetastoreObject, after: Snapshot): string[] {
  const found: string[] = [];
  if (old && old.name !== next.name) found.push(`renamed from ${old.name}`);
  if (old && old.parent !== next.parent) found.push(`moved from ${placeName(after, { object: old.parent })}`);
  const oldOwner = old && 'owner' in old ? old.owner : undefined;
  if ('owner' in next && next.owner !== oldOwner) found.push(`owner ${roleName(after, next.owner)}`);
  if (old && old.comment !== next.comment) found.push('comment');
  if (next.kind === 'role') found.push(...roleDifferences(old?.kind === 'role' ? old : undefined, next, after));
  if (next.kind === 'catalog' && old?.kind === 'catalog') {
    found.push(...settingDifferences(old.settings, next.settings, after));
  }
  if (
    next.kind === 'schema' &&
    old?.kind === 'schema' &&
    old.isExcludedFromReplication !== next.isExcludedFromReplication
  ) {
    found.push(next.isExcludedFromReplication ? 'replication off' : 'replication on');
  }
  if (next.kind === 'schema' && old?.kind === 'schema' && !isDeepStrictEqual(old.scheme, next.scheme)) {
    found.push('partition scheme');
  }
  const isRedefined = next.kind === 'function' && old && found.length === 0 && !isDeepStrictEqual(old, next);
  return isRedefined ? ['definition'] : found;
}

function putEntryEvents(old: MetastoreObject | undefined, next: AccessEntry, after: Snapshot): AuditEvent[] {
  if (isDeepStrictEqual(old, next)) return [];
  if (old?.kind !== 'accessEntry' || !old.isGrantable || next.isGrantable) return [entryEvent(next, after, 'add')];
  const revocation = entryEvent(next, after, 'remove');
  return [{ ...revocation, detail: `GRANT OPTION FOR ${revocation.detail}` }];
}

function removedEntryEvents(old: AccessEntry, { before, after }: Moments): AuditEvent[] {
  const isDropped = (oid: Oid): boolean => before.find(oid) !== undefined && !after.find(oid);
  const givesNothingBack = old.effect === 'withdrawn' && (isDropped(old.parent) || isDropped(old.grantee));
  return givesNothingBack ? [] : [entryEvent(old, before, 'remove')];
}

/** A `withdrawn` entry is a REVOKE of what is held by default, so removing one grants that again. */
function entryEvent(entry: AccessEntry, snapshot: Snapshot, direction: 'add' | 'remove'): AuditEvent {
  const actions = {
    allow: { add: 'grant', remove: 'revoke' },
    deny: { add: 'deny', remove: 'revoke' },
    withdrawn: { add: 'revoke', remove: 'grant' },
  };
  const place = placeOf(entry);
  const { effect, forNew, isGrantable } = entry;
  const words = [
    effect === 'deny' && direction === 'remove' && 'DENY',
    describeAccess(snapshot, privilegeWord(entry.privilege), place),
    forNew && `(by default, on new ${forNew.objects} of ${roleName(snapshot, forNew.creator)})`,
    actions[effect][direction] === 'revoke' ? 'FROM' : 'TO',
    roleName(snapshot, entry.grantee),
    isGrantable && direction === 'add' && 'WITH GRANT OPTION',
  ];
  return {
    category: 'change',
    action: actions[effect][direction],
    objectType: placeKind(snapshot, place),
    objectName: placeName(snapshot, place),
    detail: words.filter(Boolean).join(' '),
  };
}
