import type { OnConflictClause } from '@pgsql/types';
import { isAllowed } from '../../../access/decide.ts';
import type { Scope } from '../scope/scope.ts';
import { nameNodes } from '../syntax.ts';
import type { WriteTarget } from './target.ts';

const REPLACE_VALUE: OnConflictClause = {
  action: 'ONCONFLICT_UPDATE',
  infer: {
    indexElems: [{ IndexElem: { name: 'key', ordering: 'SORTBY_DEFAULT', nulls_ordering: 'SORTBY_NULLS_DEFAULT' } }],
  },
  targetList: [{ ResTarget: { name: 'value', val: { ColumnRef: { fields: nameNodes('excluded', 'value') } } } }],
};

/** A plain INSERT into a dictionary replaces a key's value, for those who may do so. Others can only add new keys. */
export function impliedUpsert({ relation, table }: WriteTarget, { state }: Scope): OnConflictClause | undefined {
  if (!table.dictionary || relation !== table) return undefined;
  const { snapshot, role } = state.environment.scope;
  const mayReplace = isAllowed(snapshot, role, 'update', table.oid) && isAllowed(snapshot, role, 'select', table.oid);
  return mayReplace ? REPLACE_VALUE : undefined;
}
