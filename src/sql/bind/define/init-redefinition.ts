import { isDeepStrictEqual } from 'node:util';
import { functionSignature } from '../../../metastore/describe.ts';
import type { Draft } from '../../../metastore/draft.ts';
import { dropObjects } from '../../../metastore/drop.ts';
import { findFunctionView } from '../../../metastore/function-views.ts';
import { isRedefinable } from '../../../metastore/init-functions.ts';
import type { UserFunction } from '../../../metastore/objects.ts';
import { deserializeMetadata, serializeMetadata } from '../../../metastore/serialize.ts';
import type { SqlType } from '../../../types/sql-type.ts';

type Shape = Pick<UserFunction, 'arguments' | 'result' | 'returnsSet' | 'procedure'>;

/**
 * For a function that the init script defines again. It returns the old one if that can be replaced in place, which
 * keeps its grants and its users. Else it drops it, which fails while anything depends on it. Another role's function
 * is always dropped, since its owner chose its grants.
 */
export function makeRoomInInit(draft: Draft, existing: UserFunction, next: Shape): UserFunction | undefined {
  const keepsDefaults = existing.arguments.every((old, index) => !old.default || next.arguments[index]?.default);
  const isAlike = keepsDefaults && isDeepStrictEqual(shapeOf(existing), shapeOf(next));
  if (isAlike && isRedefinable(existing, draft.scope)) return existing;
  draft.warn(`function ${functionSignature(existing, draft.scope)} is made anew, without its grants`);
  dropObjects(draft, [existing], { cascade: false });
  return undefined;
}

/** Only the init script gets as far as this with a name that is taken. */
export function inPlaceOfNamesake<View extends Shape & Pick<UserFunction, 'oid' | 'name'>>(
  draft: Draft,
  view: View,
): View {
  const existing = findFunctionView(draft.snapshot, view.name);
  const kept = existing && makeRoomInInit(draft, existing, view);
  return kept ? { ...view, oid: kept.oid, owner: kept.owner } : view;
}

export function hasSameBody(old: UserFunction, next: UserFunction): boolean {
  return (
    old.sourceText === next.sourceText &&
    (old.sourceText !== '' || isDeepStrictEqual(plain(old.body), plain(next.body)))
  );
}

/** A stored tree has lost its undefined fields. */
function plain(tree: unknown): unknown {
  return deserializeMetadata(serializeMetadata(tree));
}

function shapeOf({ arguments: inputs, result, returnsSet, procedure }: Shape): unknown {
  return [inputs.map(({ type }) => typeShape(type)), typeShape(result), returnsSet, procedure !== undefined];
}

export function typeShape(type: SqlType): string {
  return JSON.stringify([type.domain ?? type.oid, type.fields?.map((field) => [field.name, typeShape(field.type)])]);
}
