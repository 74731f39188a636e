import { setImmediate as yieldTurn } from 'node:timers/promises';
import { itemAt } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import { sqlTypeOf } from '../metastore/user-types.ts';
import { type ParseRequest, parseSql } from '../sql/parse/parse-sql.ts';
import type { ParsedStatement } from '../sql/parse/parsed-statement.ts';
import { clientOid } from '../types/field.ts';
import { OID, type Oid, type SqlType } from '../types/sql-type.ts';
import type { Activity } from './activity.ts';
import { checkParameterCounts, readParameters, readResultFormats } from './bind-message.ts';
import { type DeclaredTypes, requireSameColumns } from './cached-plan.ts';
import { type Command, foresight, type Outcome } from './command.ts';
import type { Commands } from './commands/commands.ts';
import type { LiteralInserts } from './commands/literal-inserts.ts';
import type { Request } from './connection-access.ts';
import type { Environments } from './environments.ts';
import type { Executor } from './executor.ts';
import type { BatchListener, BindRequest, FieldDescription, ResultSink, StatementDescription } from './gateway.ts';
import type { InsertBatches } from './insert-batches.ts';
import { STATEMENTS_PER_TURN } from './limits.ts';
import { Portal } from './portal.ts';
import type { Portals } from './portals.ts';
import type { PreparedStatements } from './prepared-statements.ts';
import { RecentStatements } from './recent-statements.ts';
import { ReusedController } from './reused-controller.ts';
import { describeFields, type ResultColumn } from './rows/fields.ts';
import type { TransactionState } from './transaction-state.ts';

/** What each message of the simple and the extended query protocol means. */
export class Protocol {
  /** The portals of texts that hold no statement. */
  private readonly emptyPortals = new WeakSet<Portal>();
  /** For the portal that a batch leaves, which cannot run. */
  private readonly spentController = new AbortController();
  private readonly recent = new RecentStatements();
  private readonly unnamedController = new ReusedController();

  constructor(
    private readonly request: Request,
    private readonly commands: Commands,
    private readonly executor: Executor,
    private readonly statements: PreparedStatements,
    private readonly portals: Portals,
    private readonly transactions: TransactionState,
    private readonly environments: Environments,
    private readonly activity: Activity,
    private readonly parsing: ParseRequest,
    private readonly literals: LiteralInserts,
    readonly batches: InsertBatches,
  ) {}

  async simpleQuery(text: string, sink: ResultSink): Promise<void> {
    const { transactions } = this;
    this.begin(text);
    this.environments.facts.forget();
    this.statements.remove('');
    if (!this.portals.isEmpty) await this.portals.close('');
    const compiling = this.compileLiterals(text);
    const insert = compiling && (await compiling);
    if (insert) {
      const tag = await this.executor.runCommand(insert, sink);
      await this.sync();
      return sink.complete(tag);
    }
    const parsedStatements = this.recent.parsed(text) ?? (await this.parseAnew(text));
    for (const [index, parsed] of parsedStatements.entries()) {
      if (index > 0 && index % STATEMENTS_PER_TURN === 0) await yieldTurn();
      if (index > 0 && this.executor.shared) await this.executor.shared.begin();
      transactions.start();
      if (parsedStatements.length > 1 && transactions.block === 'single') transactions.block = 'implicit';
      const command = await this.compile(parsed, undefined);
      const tag = await this.executor.runCommand(command, sink);
      // A client takes the last tag for an acknowledgement, so the commit comes first.
      if (index === parsedStatements.length - 1) await this.sync();
      sink.complete(tag);
    }
    if (parsedStatements.length > 0) return;
    await this.sync();
    sink.emptyQuery();
  }

  async parse(name: string, text: string, declaredTypes: readonly Oid[]): Promise<void> {
    this.begin(text);
    if (name === '') this.statements.remove(name);
    const insert = name === '' && declaredTypes.length === 0 ? await this.compileLiterals(text) : undefined;
    const [parsed, another] = insert ? [] : (this.recent.parsed(text) ?? (await this.parseAnew(text)));
    if (another) throw new SqlError('syntax_error', 'cannot insert multiple commands into a prepared statement');
    this.transactions.start();
    const command = insert ?? (parsed && (await this.compile(parsed, declaredTypes)));
    const parameterTypes =
      command?.parameterTypes ?? declaredTypes.map((oid, index) => this.unusedParameter(oid, index));
    this.statements.add(name, { text, command, parameterTypes, isFromSql: false, preparedAt: this.request.receivedAt });
  }

  async bind(message: BindRequest): Promise<void> {
    const { text, command, parameterTypes } = this.statements.use(message.statement);
    const name = message.portal;
    const endsTransaction = command?.endsTransaction;
    this.begin(text);
    checkParameterCounts(message, parameterTypes);
    if (!endsTransaction || parameterTypes.length > 0) this.transactions.requireNotFailed();
    this.transactions.start();
    if (name === '' && !this.portals.isEmpty) await this.portals.close(name);
    this.portals.requireRoomFor(name);

    const parameters =
      parameterTypes.length > 0 ? readParameters(message, parameterTypes, this.environments.current().typeContext) : [];
    const describe = (): readonly ResultColumn[] | undefined => command?.describe?.();
    const columns = await this.executor.settle(describe, parameters);
    const formats = readResultFormats(message, columns);
    const start = async (signal: AbortSignal, sink: ResultSink): Promise<Outcome> => {
      // The name in a FETCH or an EXECUTE can have come to mean something else.
      requireSameColumns(columns, await this.executor.settleInStatement(describe, { parameters, signal }));
      sink.foresee?.(foresight(command));
      return command ? await command.run({ parameters, signal, sink }) : '';
    };
    const createdAt = this.request.receivedAt;
    const controller = name === '' ? this.unnamedController.take() : new AbortController();
    const definition = { name, text, createdAt, columns, formats, endsTransaction, controller };
    const portal = new Portal(definition, { kind: 'ready', start });
    if (!command) this.emptyPortals.add(portal);
    this.portals.add(portal);
  }

  async describeStatement(name: string): Promise<StatementDescription> {
    const { text, command, parameterTypes } = this.statements.get(name);
    this.request.text = text;
    if (command?.describe) this.transactions.requireNotFailed();
    const columns = await this.executor.settle(() => command?.describe?.());
    return { parameterTypes: parameterTypes.map(clientOid), fields: columns && describeFields(columns, []) };
  }

  describePortal(name: string): readonly FieldDescription[] | undefined {
    const { columns, formats } = this.portals.get(name, 'portal').definition;
    if (columns) this.transactions.requireNotFailed();
    return columns && describeFields(columns, formats);
  }

  async execute(name: string, maxRows: number, sink: ResultSink): Promise<void> {
    const portal = this.portals.get(name, 'portal');
    if (this.emptyPortals.has(portal)) return sink.emptyQuery();
    this.begin(portal.definition.text);
    if (!portal.definition.endsTransaction) this.transactions.requireNotFailed();
    const tag = await this.executor.runPortal(portal, maxRows, sink);
    if (tag === undefined) sink.suspended();
    else sink.complete(tag);
  }

  async executeBatch(requests: readonly BindRequest[], listener: BatchListener): Promise<void> {
    const { statement } = itemAt(requests, 0);
    const prepared = this.statements.use(statement, requests.length);
    const { text } = prepared;
    this.begin(text);
    await this.portals.close('');
    await this.batches.run(prepared, requests, listener);
    const definition = {
      name: '',
      text,
      createdAt: this.request.receivedAt,
      formats: [],
      controller: this.spentController,
    };
    this.portals.add(new Portal(definition, { kind: 'spent' }));
  }

  sync(): Promise<void> | undefined {
    this.environments.facts.forget();
    return this.transactions.status === 'idle' ? this.transactions.commit() : undefined;
  }

  closeStatement(name: string): void {
    this.statements.remove(name);
  }

  closePortal(name: string): Promise<void> | undefined {
    return this.portals.close(name);
  }

  private compileLiterals(text: string): Promise<Command | undefined> | undefined {
    if (this.transactions.status === 'failed') return undefined;
    return this.literals.compile(text, async () => this.compile(itemAt(await this.parseAnew(text), 0), undefined));
  }

  private async parseAnew(text: string): Promise<readonly ParsedStatement[]> {
    let hasNotices = false;
    const notify: ParseRequest['notify'] = (notice) => {
      hasNotices = true;
      this.parsing.notify(notice);
    };
    const statements = await parseSql(text, { ...this.parsing, notify });
    if (!hasNotices) this.recent.noteParsed(text, statements);
    return statements;
  }

  private compile(parsed: ParsedStatement, declaredTypes: DeclaredTypes): Command | Promise<Command> {
    const isFailed = this.transactions.status === 'failed';
    const known = isFailed ? undefined : this.recent.command(parsed, declaredTypes, () => this.environments.current());
    if (known) return known;
    return this.executor.settle(() => {
      const command = this.commands.compile(parsed, declaredTypes);
      this.recent.noteCompiled(parsed, declaredTypes, command);
      return command;
    });
  }

  private begin(text: string): void {
    this.request.text = text;
    this.activity.beginQuery(text, this.request.receivedAt);
  }

  private unusedParameter(oid: Oid, index: number): SqlType {
    if (oid !== 0 && oid !== OID.unknown) return sqlTypeOf(this.environments.current().scope.snapshot, oid);
    throw new SqlError('indeterminate_datatype', `could not determine data type of parameter $${index + 1}`);
  }
}
