// A plugin belongs to no catalog and no connection, so it has the built-in types alone, in one format.
import { builtinType } from '../../catalog/types.ts';
import { unsupported } from '../errors/sql-error.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import { ROOT_OID } from '../metastore/objects.ts';
import { Snapshot } from '../metastore/snapshot.ts';
import { bindTypeName } from '../sql/bind/bind-type-name.ts';
import { typeCatalogOf } from '../sql/bind/type-catalog.ts';
import { parseTypeName, withoutPosition } from '../sql/parse/parse-fragment.ts';
import { PORTABLE_FORMAT, type TypeContext } from '../types/codec.ts';
import { isVectorType } from '../types/codecs.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import type { SqlType } from '../types/sql-type.ts';

export const NO_PLACE: NameScope = {
  snapshot: Snapshot.EMPTY,
  catalog: ROOT_OID,
  searchPath: [],
  role: ROOT_OID,
  temporarySchema: ROOT_OID,
};

export function portableContext(): TypeContext {
  return { format: PORTABLE_FORMAT, types: typeCatalogOf(NO_PLACE), transactionStart: currentTimestamp() };
}

export function pluginType(name: string): SqlType {
  const environment = { scope: NO_PLACE, typeContext: portableContext() };
  const type = withoutPosition(() => bindTypeName(parseTypeName(name), environment));
  const plain = type.element ?? type;
  const builtin = builtinType(plain.oid);
  const isUsable = builtin?.kind === 'b' && !builtin.name.startsWith('reg') && plain.domain === undefined;
  if (!isUsable || isVectorType(type)) throw unsupported(`type ${name} in a plugin`);
  return type;
}
