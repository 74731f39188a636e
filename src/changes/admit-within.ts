import { authorize } from '../access/authorize.ts';
import type { BindEnvironment } from '../sql/bind/bind-environment.ts';
import type { DataStatement } from '../sql/statement/statement.ts';
import type { ProcedureCall } from './procedure.ts';
import type { StatementContext } from './transaction.ts';
import { withSnapshot } from './workspace.ts';

/** For a statement that a procedure runs. It is authorized and locked as if the caller had sent it. */
export async function admitWithin<Statement extends DataStatement>(
  bind: (environment: BindEnvironment) => Statement,
  { transaction, context: given }: ProcedureCall,
): Promise<{ statement: Statement; context: StatementContext }> {
  for (;;) {
    const context = withSnapshot(given, transaction.snapshot());
    const { functions } = context;
    const statement = bind({ scope: functions.scope, typeContext: functions });
    const { sequenceCalls } = authorize(statement, functions.scope);
    if (await transaction.lock(statement, functions.scope.snapshot, context)) {
      return { statement, context: { ...context, functions: { ...functions, sequenceCalls } } };
    }
  }
}
