import { SqlError } from '../errors/sql-error.ts';
import type { Relation } from './objects.ts';

export function refuseReshapingDictionary(relation: Relation): void {
  if (relation.kind !== 'table' || !relation.dictionary) return;
  throw new SqlError('wrong_object_type', `cannot change the columns or constraints of dictionary "${relation.name}"`);
}
