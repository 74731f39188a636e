// Turns an object of a backup into the one to store.

import { canBecome } from '../../access/membership.ts';
import { required } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { schemaUrl } from '../../metastore/catalogs.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import { type MetastoreObject, ROOT_OID, type Schema, type Table, type UserFunction } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';
import { owningTableOf, type Placement } from './placement.ts';
import { fitToScheme } from './schemes.ts';

export class Rewriter {
  private readonly takenUrls: Set<string>;

  constructor(
    private readonly placement: Placement,
    private readonly backup: Snapshot,
    private readonly scope: NameScope,
  ) {
    const schemas = [...scope.snapshot.all()].filter((object) => object.kind === 'schema');
    this.takenUrls = new Set(schemas.map(({ dbUrl }) => dbUrl));
  }

  /** Whether it is new and falls to the caller, since its owner is gone or is no role that the caller can become. */
  fallsToCaller(object: MetastoreObject): boolean {
    if (!('owner' in object) || this.placement.of(object)?.current) return false;
    const { snapshot, role } = this.scope;
    const owner = this.placement.ofOid(object.owner)?.oid;
    return owner === undefined || !canBecome(snapshot, role, owner);
  }

  /** False also where it replaces an object of another role, which stays the owner. */
  keepsOwner(object: MetastoreObject): boolean {
    return !('owner' in object) || this.ownerOf(object) === this.placement.ofOid(object.owner)?.oid;
  }

  /** Whether it would belong to a role that the caller cannot become. */
  isOfAnother(object: MetastoreObject): boolean {
    return !canBecome(this.scope.snapshot, this.scope.role, this.ownerOf(object));
  }

  rewrite(object: MetastoreObject): MetastoreObject {
    const { placement } = this;
    const { name } = required(placement.of(object), `the place of object ${object.oid}`);
    const moved = { ...placement.move(this.detached(object)), name };
    if (!('owner' in moved)) return moved;
    const owned = { ...moved, owner: this.ownerOf(object) };
    if (owned.kind === 'table') return { ...this.fitted(owned, object.parent), storage: placement.allocateOid() };
    if (owned.kind === 'sequence') return { ...owned, storage: placement.allocateOid() };
    if (owned.kind === 'schema') return this.placed(owned, object);
    return owned.kind === 'function' && object.kind === 'function' ? this.rehomed(owned, object) : owned;
  }

  /** A sequence that is brought along for a default does not bring its table, nor a schema the catalog that it leaves. */
  detached(object: MetastoreObject): MetastoreObject {
    if (object.oid === this.placement.crossing?.schema) return { ...object, parent: ROOT_OID };
    return object.kind === 'sequence' && !this.placement.members.has(object)
      ? { ...object, ownedBy: undefined }
      : object;
  }

  private ownerOf(object: MetastoreObject): Oid {
    const table = owningTableOf(this.detached(object));
    const principal = table === undefined ? object : this.backup.get(table, 'table', 'view');
    const stored = this.placement.of(principal)?.current ?? this.placement.move(principal);
    return 'owner' in stored && !this.fallsToCaller(principal) ? stored.owner : this.scope.role;
  }

  private fitted(table: Table, oldSchema: Oid): Table {
    const from = this.backup.get(oldSchema, 'schema');
    const present = this.placement.of(from)?.current;
    return fitToScheme(table, from, present?.kind === 'schema' ? present : from);
  }

  private placed(schema: Schema, original: MetastoreObject): Schema {
    const { crossing } = this.placement;
    const isCrossing = original.oid === crossing?.schema;
    const parent = isCrossing ? crossing.parent : schema.parent;
    if (parent === ROOT_OID) return { ...schema, parent, dbUrl: this.ownUrl(schema) };
    const catalog = isCrossing ? this.scope.snapshot.find(parent) : this.placement.ofOid(original.parent);
    return { ...schema, parent, dbUrl: this.freeUrl(schema, required(catalog, 'a catalog').name, isCrossing) };
  }

  private ownUrl({ name }: Schema): string {
    if (this.takenUrls.has(name)) throw new SqlError('duplicate_schema', `another schema has the URL "${name}"`);
    this.takenUrls.add(name);
    return name;
  }

  private freeUrl(schema: Schema, catalog: string, needsNew: boolean): string {
    let url = needsNew ? schemaUrl(catalog, schema.name, Date.now()) : schema.dbUrl;
    for (let time = Date.now(); this.takenUrls.has(url); time++) url = schemaUrl(catalog, schema.name, time);
    this.takenUrls.add(url);
    return url;
  }

  /** The names in a body are looked up in the schemas that the restore has made of the old ones. */
  private rehomed(routine: UserFunction, original: UserFunction): UserFunction {
    const searchPath = (names: readonly string[]): string[] =>
      names.map((name) => {
        const schema = this.backup.named(original.home.catalog, name, 'schema');
        return schema && this.placement.members.has(schema) ? (this.placement.of(schema)?.name ?? name) : name;
      });
    const { home, lateBinding } = routine;
    const keepsRole =
      original.lateBinding && this.placement.ofOid(original.lateBinding.role) && this.keepsOwner(original);
    return {
      ...routine,
      // A script that has the old names of its objects is bound again under those.
      home: routine.script?.names ? home : { ...home, searchPath: searchPath(home.searchPath) },
      lateBinding: lateBinding && {
        ...lateBinding,
        searchPath: searchPath(lateBinding.searchPath),
        role: keepsRole ? lateBinding.role : routine.owner,
      },
    };
  }
}
