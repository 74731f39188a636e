import { builtinType } from '../../../catalog/types.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { sqlTypeOf } from '../../metastore/user-types.ts';
import type { FieldDescription } from '../../session/gateway.ts';
import { OID, type Oid, type SqlType } from '../../types/sql-type.ts';
import type { ParameterForm } from '../query/parameters.ts';

/** What a value's text stands for. `exactNumber` has digits that a JSON reader's doubles would lose. */
export type ValueKind = 'boolean' | 'number' | 'exactNumber' | 'json' | 'text';

export interface Column {
  readonly name: string;
  /** As in pg_type. Null for a type that the open transaction has made. */
  readonly type: string | null;
  readonly typeOid: Oid;
  readonly typeModifier: number;
  /** Of an array, that of its elements. */
  readonly kind: ValueKind;
  readonly isArray: boolean;
}

const KINDS: ReadonlyMap<Oid, ValueKind> = new Map([
  [OID.bool, 'boolean'],
  [OID.int2, 'number'],
  [OID.int4, 'number'],
  [OID.oid, 'number'],
  [OID.float4, 'number'],
  [OID.float8, 'number'],
  [OID.int8, 'exactNumber'],
  [OID.numeric, 'exactNumber'],
  [OID.json, 'json'],
  [OID.jsonb, 'json'],
]);

/** These have elements, but are not written as arrays are. */
const VECTOR_NAMES: ReadonlySet<string | null> = new Set(['int2vector', 'oidvector']);

export function columnOf({ name, type: typeOid, typmod }: FieldDescription, snapshot: Snapshot): Column {
  const sqlType = findType(typeOid, snapshot);
  const ownerName = snapshot.typeOwner(typeOid)?.name;
  const type = builtinType(typeOid)?.name ?? (ownerName && sqlType?.element ? `_${ownerName}` : ownerName) ?? null;
  const element = VECTOR_NAMES.has(type) ? undefined : sqlType?.element;
  const kind = KINDS.get(element?.oid ?? typeOid) ?? 'text';
  return { name, type, typeOid, typeModifier: typmod, kind, isArray: element !== undefined };
}

export function describeColumn({ name, type, typeOid, typeModifier }: Column): object {
  return { name, type, typeOid, typeModifier };
}

export function parameterFormOf(type: Oid, snapshot: Snapshot): ParameterForm {
  const element = findType(type, snapshot)?.element;
  if (!element) return 'scalar';
  return KINDS.get(element.oid) === 'json' ? 'jsonArray' : 'array';
}

function findType(oid: Oid, snapshot: Snapshot): SqlType | undefined {
  return builtinType(oid) || snapshot.typeOwner(oid) ? sqlTypeOf(snapshot, oid) : undefined;
}
