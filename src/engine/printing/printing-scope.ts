import type { Expression } from '../../sql/plan/expression.ts';
import type { ColumnId } from '../../sql/plan/query.ts';
import type { Value } from '../../types/value.ts';
import type { QueryContext } from '../engine.ts';

/** What the scopes of all printers have. */
export interface PrintingScope {
  readonly context: QueryContext;
  /** `constant` is there if the value is known before the statement runs. */
  print(expression: Expression): { readonly sql: string; readonly constant?: { readonly value: Value } };
  isConstant(id: ColumnId): boolean;
}
