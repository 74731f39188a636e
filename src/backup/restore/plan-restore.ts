// A restore as DDL: what it makes, what it replaces, and what must hold once the rows are in.

import { roleName } from '../../access/wording.ts';
import { type Notice, SqlError } from '../../errors/sql-error.ts';
import { DEFAULT_SCHEMA, DEFAULT_SCHEMA_COMMENT, newSchema } from '../../metastore/catalogs.ts';
import type { Definition, Validation } from '../../metastore/definition.ts';
import { dependentsByOid } from '../../metastore/dependencies.ts';
import { listOf } from '../../metastore/drop.ts';
import { withProtectionIn } from '../../metastore/init-functions.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { MetadataChange, MetastoreObject, Schema } from '../../metastore/objects.ts';
import { reachesItself } from '../../metastore/references.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { requireFreeName } from '../../sql/bind/define/placement.ts';
import type { Oid } from '../../types/sql-type.ts';
import { requireMayReplace } from '../backup-access.ts';
import { describePath, SCHEMA_DEPTH } from '../subject.ts';
import { describeObject, findLeftOut } from './left-out.ts';
import { Placement, type RestoreRequest } from './placement.ts';
import { Rewriter } from './rewrite.ts';
import { canSubstitute, isSameStored, usesOf } from './uses.ts';
import { validationsOf } from './validations.ts';

export interface RestorePlan {
  /** It leaves the tables empty. */
  readonly definition: Definition;
  /** Under their OIDs in the backup. */
  readonly restored: ReadonlyMap<Oid, MetastoreObject>;
  readonly movedOids: ReadonlyMap<Oid, Oid>;
  /** The foreign keys between restored rows and others. Rows that are all of one moment met the other rules then. */
  readonly validations: readonly Validation[];
}

export function planRestore(request: RestoreRequest, scope: NameScope, allocateOid: () => Oid): RestorePlan {
  const { snapshot: live } = scope;
  const { snapshot: backup } = request.part;
  const placement = new Placement(request, live, allocateOid);
  const rewriter = new Rewriter(placement, backup, scope);
  const rewritten = new Map<MetastoreObject, MetastoreObject>();
  // The loop also visits what the rewriting finds to be needed.
  for (const object of placement.written) rewritten.set(object, withProtectionIn(live, rewriter.rewrite(object)));
  const leftOut = findLeftOut([...rewritten.keys()], backup, placement, rewriter);
  const warnings = reportLeftOut(leftOut, backup);
  const kept = [...rewritten].filter(([object]) => !leftOut.has(object));

  const stored = kept.map(([, object]) => object);
  const objects = [...stored, ...defaultSchemas(request, stored, allocateOid)];
  const replaced = objects.flatMap(({ oid }) => live.find(oid) ?? []);
  const removed = outdatedCompanions(replaced, live);
  requireRoom(objects, request.mode, live);
  requireMayReplace(replaced, scope);
  refusePartialReplacement(request, placement);
  const changes: MetadataChange[] = [
    ...removed.map(({ oid }) => ({ kind: 'remove', oid }) as const),
    ...objects
      .filter((object) => !isSameStored(object, live.find(object.oid)))
      .map((object) => ({ kind: 'put', object }) as const),
  ];
  const after = live.apply(changes);
  requireUsersUnharmed([...replaced, ...removed], live, after);

  const notices = [
    ...warnings,
    ...ownerWarnings(
      kept.map(([object]) => object).filter((object) => rewriter.fallsToCaller(object)),
      backup,
      scope,
    ),
    ...keptRoleNotices(placement),
    ...removed
      .filter(({ kind }) => kind !== 'accessEntry')
      .map((object) => notice('NOTICE', `dropping ${describeObject(object, live)}, which the backup does not have`)),
  ];
  return {
    definition: { steps: [{ changes }], notices, followers: followersAmong(objects, live, after) },
    restored: new Map(kept.map(([{ oid }, object]) => [oid, object])),
    movedOids: placement.movedOids,
    validations: validationsOf(request.part, objects, after),
  };
}

/** A catalog that is made only to hold what is restored gets the schema that every new catalog has. */
function defaultSchemas(
  { part }: RestoreRequest,
  objects: readonly MetastoreObject[],
  allocateOid: () => Oid,
): Schema[] {
  if (part.path.length < SCHEMA_DEPTH) return [];
  return objects
    .filter((object) => object.kind === 'catalog')
    .filter(({ oid }) => !objects.some(({ parent, name }) => parent === oid && name === DEFAULT_SCHEMA))
    .map((catalog) => ({
      ...newSchema(allocateOid(), catalog, DEFAULT_SCHEMA, catalog.owner),
      comment: DEFAULT_SCHEMA_COMMENT,
    }));
}

/** The indexes, constraints and sequences that a replaced table has now, and had not then. */
function outdatedCompanions(replaced: readonly MetastoreObject[], snapshot: Snapshot): MetastoreObject[] {
  const staying = new Set(replaced.map(({ oid }) => oid));
  return replaced
    .flatMap(({ oid }) => [
      ...snapshot.children(oid, 'constraint', 'subscription'),
      ...snapshot.indexesOf(oid),
      ...snapshot.sequencesOwnedBy(oid),
    ])
    .filter(({ oid }) => !staying.has(oid))
    .flatMap((object) => [object, ...snapshot.accessEntriesOn(object.oid)]);
}

function notice(severity: Notice['severity'], message: string): Notice {
  return { severity, condition: severity === 'WARNING' ? 'warning' : 'successful_completion', message };
}

/** Rows are never left out, but for those of a materialized view. */
function reportLeftOut(leftOut: ReadonlyMap<MetastoreObject, string>, backup: Snapshot): Notice[] {
  return [...leftOut].map(([object, reason]) => {
    const name = describeObject(object, backup);
    if (object.kind !== 'table' || object.materialized) return notice('WARNING', `${name} is not restored: ${reason}`);
    throw new SqlError('undefined_object', `cannot restore ${name}: ${reason}`, {
      hint: 'Restore what it needs first, or restore a schema or catalog that holds both.',
    });
  });
}

function ownerWarnings(fallen: readonly MetastoreObject[], backup: Snapshot, { snapshot, role }: NameScope): Notice[] {
  const owners = new Set(fallen.flatMap((object) => ('owner' in object ? roleName(backup, object.owner) : [])));
  return [...owners].map((owner) =>
    notice('WARNING', `what role "${owner}" owned is restored as owned by "${roleName(snapshot, role)}"`),
  );
}

function keptRoleNotices(placement: Placement): Notice[] {
  return [...placement.members]
    .filter((object) => object.kind === 'role' && placement.of(object)?.current)
    .map(({ name }) => notice('NOTICE', `role "${name}" already exists, and is left as it is`));
}

function requireRoom(objects: readonly MetastoreObject[], mode: RestoreRequest['mode'], live: Snapshot): void {
  for (const object of objects) {
    const current = live.find(object.oid);
    if (current && mode === 'migrate') {
      const condition = current.kind === 'table' ? 'duplicate_table' : 'duplicate_object';
      throw new SqlError(condition, `${describeObject(current, live)} already exists`, {
        hint: 'restoreDB and restoreTable replace what exists.',
      });
    }
    const isInSchema = 'columns' in object || 'arrayType' in object || object.kind === 'sequence';
    if (!current && isInSchema) requireFreeName(live, object, object.kind);
  }
}

function refusePartialReplacement({ part }: RestoreRequest, placement: Placement): void {
  const partial = part.tables.find(({ oid, isPartial }) => isPartial && placement.ofOid(oid)?.current);
  if (!partial) return;
  throw new SqlError(
    'object_not_in_prerequisite_state',
    `the backup holds only some partitions of ${describePath(partial.path)}`,
    {
      hint: 'Put them back with restore, or restore the table under another name.',
    },
  );
}

/** What stays must still find all that it uses of what is replaced. */
function requireUsersUnharmed(changed: readonly MetastoreObject[], live: Snapshot, after: Snapshot): void {
  if (changed.length === 0) return;
  const changedOids = new Set(changed.map(({ oid }) => oid));
  const dependents = dependentsByOid(live);
  const userOids = new Set(
    changed.flatMap(({ oid }) => dependents.get(oid) ?? []).map(({ dependent }) => dependent.oid),
  );
  const users = [...userOids].filter((oid) => !changedOids.has(oid)).flatMap((oid) => live.find(oid) ?? []);
  const harmed = users.flatMap((user) =>
    usesOf(user, live)
      .filter((use) => {
        const substitute = after.find(use.used.oid);
        return !substitute || !canSubstitute(use, substitute) || reachesItself(user.oid, after);
      })
      .map(({ used }) => `${describeObject(user, live)} depends on ${describeObject(used, live)}`),
  );
  if (harmed.length === 0) return;
  throw new SqlError('dependent_objects_still_exist', 'cannot restore over objects that others use as they are now', {
    detail: listOf(harmed, (line) => line),
    hint: 'Drop those others, or restore under another name.',
  });
}

/** The grants and denies on a new object come with it. Its owner could give the first, and the second only take away. */
function followersAmong(objects: readonly MetastoreObject[], live: Snapshot, after: Snapshot): Set<Oid> {
  const isNew = (oid: Oid): boolean => !live.find(oid) && after.find(oid) !== undefined;
  const entries = objects.filter((object) => object.kind === 'accessEntry' && !object.forNew && isNew(object.parent));
  return new Set(entries.map(({ oid }) => oid));
}
