import { authorize, requireNeeds } from '../access/authorize.ts';
import type { Need } from '../access/needs.ts';
import type { Procedures } from '../changes/procedure.ts';
import type { StatementContext, Transaction } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { StreamAccess } from '../functions/streams/stream-access.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { BindEnvironment } from '../sql/bind/bind-environment.ts';
import type { DataStatement, DefineStatement, ReadStatement, WriteStatement } from '../sql/statement/statement.ts';
import { isSubscribe } from '../sql/statement/statement.ts';
import type { TypeCatalog } from '../types/codec.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Row } from '../types/value.ts';
import { columnsOf, type RowStatement } from './cached-plan.ts';
import type { Execution, Outcome } from './command.ts';
import type { DefinitionPlanner } from './deferred-work.ts';
import type { Environments } from './environments.ts';
import { MAX_FACT_ROWS } from './limits.ts';
import type { Notices } from './notices.ts';
import { RoutineCalls } from './routine-calls.ts';
import { drain } from './rows/batches.ts';
import type { LiveRows } from './rows/live-rows.ts';
import { FactNeeded } from './statement-facts.ts';
import type { TransactionState } from './transaction-state.ts';

/** A statement that has been authorized and holds its locks, with all that it needs to run. */
export interface Admitted<Statement extends DataStatement> {
  readonly statement: Statement;
  readonly transaction: Transaction;
  readonly context: StatementContext;
  /** Fails if a privilege that it was admitted with has been lost since. */
  reauthorize(): void;
}

/** Starts a SUBSCRIBE. It calls `flush` before it waits. */
export type Subscribe = (admitted: Admitted<ReadStatement>, flush: () => void) => Promise<LiveRows>;

export interface StreamService extends StreamAccess {
  readonly subscribe: Subscribe;
}

export interface DefinitionServices {
  readonly subscribe: Subscribe;
  readonly procedures: Procedures;
  allocateOid(): Oid;
  /** Fails unless the catalogs that the statement needs to be unused are so, or soon become so. */
  requireUnused(statement: DefineStatement, environment: BindEnvironment, signal: AbortSignal): Promise<void>;
}

type Invocation = Pick<Execution, 'parameters' | 'signal'>;

/** The one way that data statements go: bind, authorize, lock, run. */
export class StatementRunner {
  constructor(
    private readonly environments: Environments,
    private readonly transactions: TransactionState,
    private readonly notices: Notices,
    private readonly services: DefinitionServices,
  ) {}

  async admit<Statement extends DataStatement>(
    bind: (environment: BindEnvironment, allocateOid: () => Oid) => Statement,
    { parameters, signal }: Invocation,
  ): Promise<Admitted<Statement>> {
    const transaction = this.transactions.forQuery();
    for (;;) {
      signal.throwIfAborted();
      const environment = this.environments.acting();
      const statement = this.environments.facts.attempt(() => bind(environment, this.services.allocateOid), parameters);
      if (statement instanceof FactNeeded) {
        await this.learn(statement, { parameters, signal });
        continue;
      }
      const { needs, sequenceCalls } = authorize(statement, environment.scope);
      if (statement.kind === 'define') await this.services.requireUnused(statement, environment, signal);
      // A subscriber may never end, so it takes no lock and no snapshot.
      const isEndless = isSubscribe(statement);
      const limits = this.environments.waitLimits(signal);
      if (isEndless || (await transaction.lock(statement, environment.scope.snapshot, limits))) {
        const context = this.environments.statementContext(environment, parameters, signal, sequenceCalls);
        return { statement, transaction, context, reauthorize: this.reauthorizer(needs, environment.scope) };
      }
    }
  }

  /** Runs a query that binding has asked for, with the same check and locks as the statement itself. */
  async learn(needed: FactNeeded, invocation: Invocation): Promise<void> {
    const { query } = needed;
    const transaction = this.transactions.forQuery();
    const environment = this.environments.acting();
    const statement = { kind: 'read', query } as const;
    const { sequenceCalls } = authorize(statement, environment.scope);
    // If the metadata has moved on, the binding that follows asks anew.
    if (
      !(await transaction.lock(statement, environment.scope.snapshot, this.environments.waitLimits(invocation.signal)))
    )
      return;
    const context = this.environments.statementContext(
      environment,
      invocation.parameters,
      invocation.signal,
      sequenceCalls,
    );
    const rows: Row[] = [];
    await drain(await transaction.read(query, context), (batch) => {
      if (rows.length + batch.rowCount > MAX_FACT_ROWS) {
        throw new SqlError('program_limit_exceeded', `a query's columns can depend on at most ${MAX_FACT_ROWS} rows`);
      }
      const columns = query.output.map((_, column) => batch.values(column));
      for (let row = 0; row < batch.rowCount; row++) rows.push(columns.map((values) => values[row] ?? null));
    });
    this.environments.facts.learn(needed, rows);
  }

  /** For binding that is not followed by a run, as that of PREPARE. `bind` is repeated, so it must have no effects. */
  async settle<Bound>(bind: () => Bound, invocation: Invocation): Promise<Bound> {
    for (;;) {
      const bound = this.environments.facts.attempt(bind, invocation.parameters);
      if (!(bound instanceof FactNeeded)) return bound;
      await this.learn(bound, invocation);
    }
  }

  async run(admitted: Admitted<RowStatement | DefineStatement>): Promise<Outcome> {
    const { statement, transaction, context, reauthorize } = admitted;
    switch (statement.kind) {
      case 'read': {
        if (statement.subscribe) return this.subscribe({ ...admitted, statement });
        const { procedures } = this.services;
        const define = (planner: DefinitionPlanner): Promise<void> => this.define(planner, context.signal);
        const rows = await new RoutineCalls(transaction, context, { procedures, define }).read(statement.query);
        if (!columnsOf(statement)) return drain(rows).then(callTag);
        return { columns: statement.query.output, rows, tag: statement.isCall ? callTag : selectTag, reauthorize };
      }
      case 'write':
        return runWrite({ ...admitted, statement });
      case 'define': {
        for (const notice of statement.definition.notices) this.notices.send(notice);
        const rowCount = await transaction.define(statement.definition, context);
        return statement.tagCountsRows ? selectTag(rowCount) : statement.tag;
      }
    }
  }

  /** For rows that are sent long after their statement began, when an enum may have more labels. */
  currentTypes(): TypeCatalog {
    return this.environments.current().typeContext.types;
  }

  /** Runs DDL that the binder does not make. */
  async define(planner: DefinitionPlanner, signal: AbortSignal, tag = 'SELECT'): Promise<void> {
    const bind = ({ scope }: BindEnvironment, allocateOid: () => Oid): DefineStatement => ({
      kind: 'define',
      tag,
      definition: planner(scope, allocateOid),
    });
    await this.run(await this.admit(bind, { parameters: [], signal }));
  }

  private async subscribe(admitted: Admitted<ReadStatement>): Promise<Outcome> {
    const rows = await this.services.subscribe(admitted, () => this.notices.flush());
    return { columns: admitted.statement.query.output, rows, tag: selectTag, reauthorize: () => rows.requireOpen() };
  }

  private reauthorizer(needs: readonly Need[], scope: NameScope): () => void {
    return () => {
      const { snapshot } = this.environments.acting().scope;
      if (snapshot === scope.snapshot) return;
      requireNeeds([{ kind: 'membership', group: scope.role }], {
        ...scope,
        snapshot,
        role: scope.sessionRole ?? scope.role,
      });
      requireNeeds(needs, { ...scope, snapshot });
    };
  }
}

async function runWrite({ statement, transaction, context, reauthorize }: Admitted<WriteStatement>): Promise<Outcome> {
  const { command, plan, output } = statement;
  const tag = (rowCount: number): string => (command === 'INSERT' ? `INSERT 0 ${rowCount}` : `${command} ${rowCount}`);
  const { rows, rowCount } = await transaction.write(plan, context);
  if (output && rows) return { columns: output, rows, tag, reauthorize };
  await rows?.close();
  return tag(rowCount);
}

export function selectTag(rowCount: number): string {
  return `SELECT ${rowCount}`;
}

function callTag(): string {
  return 'CALL';
}
