import { required } from '../errors/assert.ts';
import type { Oid } from '../types/sql-type.ts';
import { LayeredMap } from './layered-map.ts';
import type {
  AccessEntry,
  Constraint,
  Index,
  MetadataChange,
  MetastoreObject,
  Sequence,
  Table,
  UserFunction,
} from './objects.ts';

export type ObjectKind = MetastoreObject['kind'];
export type ObjectOfKind<Kind extends ObjectKind> = Extract<MetastoreObject, { kind: Kind }>;

type Groups = LayeredMap<string, readonly MetastoreObject[]>;

/** Every object at one moment. It never changes, so two snapshots that are the same object hold the same. */
export class Snapshot {
  static readonly EMPTY = new Snapshot(LayeredMap.empty(), LayeredMap.empty(), {});

  private constructor(
    private readonly objects: LayeredMap<Oid, MetastoreObject>,
    /** The objects under each of their `groupKeys`, oldest first. */
    private readonly groups: Groups,
    /** Shared by the snapshots that differ only in jobs and schedules, which change often and which no plan holds. */
    readonly definitions: object,
  ) {}

  apply(changes: readonly MetadataChange[]): Snapshot {
    if (changes.length === 0) return this;
    const changed = new Map<Oid, MetastoreObject | undefined>();
    for (const change of changes) {
      if (change.kind === 'put') changed.set(change.object.oid, change.object);
      else changed.set(change.oid, undefined);
    }
    const isOfJobs = [...changed].every(([oid, object]) => isJobObject(object ?? this.find(oid)));
    const definitions = isOfJobs ? this.definitions : {};
    return new Snapshot(this.objects.with(changed), this.groups.with(this.regroup(changed)), definitions);
  }

  all(): Iterable<MetastoreObject> {
    return this.objects.values();
  }

  find(oid: Oid): MetastoreObject | undefined {
    return this.objects.get(oid);
  }

  /** For an OID that a plan or another object holds, and that therefore exists. */
  get<Kind extends ObjectKind>(oid: Oid, ...kinds: Kind[]): ObjectOfKind<Kind> {
    const object = this.objects.get(oid);
    return required(object && isOfKind(object, kinds) ? object : undefined, `${kinds.join(' or ')} ${oid}`);
  }

  children<Kind extends ObjectKind>(parent: Oid, ...kinds: Kind[]): ObjectOfKind<Kind>[] {
    return this.group(`parent ${parent}`, kinds);
  }

  hasChildren(parent: Oid): boolean {
    return this.groups.get(`parent ${parent}`) !== undefined;
  }

  /** Only functions can give more than one of a kind. */
  allNamed<Kind extends ObjectKind>(parent: Oid, name: string, ...kinds: Kind[]): ObjectOfKind<Kind>[] {
    return this.group(nameKey(parent, name), kinds);
  }

  named<Kind extends ObjectKind>(parent: Oid, name: string, ...kinds: Kind[]): ObjectOfKind<Kind> | undefined {
    return this.allNamed(parent, name, ...kinds)[0];
  }

  indexesOf(table: Oid): readonly Index[] {
    return this.group(`table ${table}`, ['index']);
  }

  foreignKeysTo(table: Oid): readonly Constraint[] {
    return this.group(`table ${table}`, ['constraint']);
  }

  sequencesOwnedBy(table: Oid): readonly Sequence[] {
    return this.group(`table ${table}`, ['sequence']);
  }

  /** Those stored for exactly this object. They are not among its `children`. */
  accessEntriesOn(object: Oid): readonly AccessEntry[] {
    return this.group(`access ${object}`, ['accessEntry']);
  }

  /** In every table. */
  constraintsNamed(name: string): readonly Constraint[] {
    return this.group(`constraint ${name}`, ['constraint']);
  }

  /** In every schema. */
  functions(): readonly UserFunction[] {
    return this.group('functions', ['function']);
  }

  streamTables(): readonly Table[] {
    return this.group('streams', ['table']);
  }

  /** The type, table or view that a type OID belongs to, as the type itself or as its array type. */
  typeOwner(type: Oid): MetastoreObject | undefined {
    return this.groups.get(`type ${type}`)?.[0];
  }

  private group<Kind extends ObjectKind>(key: string, kinds: Kind[]): ObjectOfKind<Kind>[] {
    return (this.groups.get(key) ?? []).filter((object) => isOfKind(object, kinds));
  }

  /** The new members of each group that a changed object leaves or joins. */
  private regroup(changed: ReadonlyMap<Oid, MetastoreObject | undefined>): Map<string, MetastoreObject[] | undefined> {
    const groups = new Map<string, MetastoreObject[]>();
    const membersOf = (key: string): MetastoreObject[] => {
      const members = groups.get(key) ?? (this.groups.get(key) ?? []).filter(({ oid }) => !changed.has(oid));
      groups.set(key, members);
      return members;
    };
    for (const [oid, object] of changed) {
      const before = this.objects.get(oid);
      for (const key of before ? groupKeys(before) : []) membersOf(key);
      if (object) for (const key of groupKeys(object)) membersOf(key).push(object);
    }
    return new Map([...groups].map(([key, members]) => [key, members.length > 0 ? members.sort(byAge) : undefined]));
  }
}

function groupKeys(object: MetastoreObject): string[] {
  if (object.kind === 'accessEntry') return [`access ${object.parent}`];
  const keys = [`parent ${object.parent}`, nameKey(object.parent, object.name)];
  if ('rowType' in object) keys.push(`type ${object.rowType}`, `type ${object.rowArrayType}`);
  if ('arrayType' in object) keys.push(`type ${object.oid}`, `type ${object.arrayType}`);
  if (object.kind === 'index') keys.push(`table ${object.table}`);
  if (object.kind === 'sequence' && object.ownedBy) keys.push(`table ${object.ownedBy.table}`);
  if (object.kind === 'table' && object.stream) keys.push('streams');
  if (object.kind === 'function') keys.push('functions');
  if (object.kind === 'constraint') {
    keys.push(`constraint ${object.name}`);
    if (object.rule.kind === 'foreignKey') keys.push(`table ${object.rule.referencedTable}`);
  }
  return keys;
}

export function isJobObject(object: MetastoreObject | undefined): object is ObjectOfKind<'job' | 'schedule'> {
  return object?.kind === 'job' || object?.kind === 'schedule';
}

function byAge(left: MetastoreObject, right: MetastoreObject): number {
  return left.oid - right.oid;
}

function nameKey(parent: Oid, name: string): string {
  return `${parent}.${name}`;
}

export function isOfKind<Kind extends ObjectKind>(
  object: MetastoreObject,
  kinds: Kind[],
): object is ObjectOfKind<Kind> {
  return (kinds as ObjectKind[]).includes(object.kind);
}
