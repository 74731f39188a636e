import type { Node } from '@pgsql/types';
import { builtinFunction } from '../../../catalog/functions.ts';
import type { BindEnvironment } from '../../sql/bind/bind-environment.ts';
import { bindShowObjects } from '../../sql/bind/bind-show.ts';
import type { ShowObjects } from '../../sql/parse/parsed-statement.ts';
import type { Query } from '../../sql/plan/query.ts';
import { walkQuery } from '../../sql/plan/walk.ts';
import { CachedPlan, columnsOf, type DeclaredTypes, type RowStatement } from '../cached-plan.ts';
import type { Command } from '../command.ts';
import type { Environments } from '../environments.ts';
import type { ResultColumn } from '../rows/fields.ts';
import type { StatementRunner } from '../statement-runner.ts';

/** Queries and writes. */
export class DataCommands {
  constructor(
    private readonly runner: StatementRunner,
    private readonly environments: Environments,
  ) {}

  query(node: Node, declaredTypes: DeclaredTypes): Command & { readonly plan: CachedPlan } {
    const plan = new CachedPlan(node, this.environments.current(), declaredTypes);
    return {
      ...this.returningRows((environment) => plan.statementIn(environment)),
      plan,
      parameterTypes: plan.parameterTypes,
    };
  }

  showObjects(parsed: ShowObjects): Command {
    return this.returningRows((environment) => bindShowObjects(parsed, environment));
  }

  private returningRows(bind: (environment: BindEnvironment) => RowStatement): Command {
    return {
      describe: () => columnsOf(bind(this.environments.current())),
      run: async (execution) => {
        const admitted = await this.runner.admit(bind, execution);
        const columns = execution.announce && columnsBeforeRunning(admitted.statement);
        if (columns) execution.announce?.(columns);
        return await this.runner.run(admitted);
      },
    };
  }
}

/** PostgreSQL describes a query's rows before it computes them. It first runs a write, and computes constants. */
function columnsBeforeRunning(statement: RowStatement): readonly ResultColumn[] | undefined {
  const isEarly = statement.kind === 'read' ? !isConstant(statement.query) : statement.command === 'SELECT';
  return isEarly ? columnsOf(statement) : undefined;
}

function isConstant(query: Query): boolean {
  if (query.kind !== 'select' || query.from) return false;
  if (query.targets.every(({ expression }) => expression.kind === 'constant') && !query.where) return true;
  let readsAnything = false;
  walkQuery(query, {
    source: () => {
      readsAnything = true;
    },
    expression: (expression) => {
      if (expression.kind === 'call' && builtinFunction(expression.routine.oid)?.volatility !== 'i')
        readsAnything = true;
    },
  });
  return !readsAnything;
}
