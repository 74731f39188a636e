import type { Database, TransactionOwner } from '../changes/transaction.ts';
import type { ParseRequest } from '../sql/parse/parse-sql.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import { Activity } from './activity.ts';
import { AdvisoryLocks } from './advisory-locks.ts';
import type { SessionParts } from './client-session.ts';
import { Commands } from './commands/commands.ts';
import { CursorCommands } from './commands/cursor-commands.ts';
import { DataCommands } from './commands/data-commands.ts';
import { DefinitionCommands } from './commands/definition-commands.ts';
import { DiscardCommand } from './commands/discard-command.ts';
import { ExplainCommand } from './commands/explain-command.ts';
import { LiteralInserts } from './commands/literal-inserts.ts';
import { PreparedCommands } from './commands/prepared-commands.ts';
import { SettingCommands } from './commands/setting-commands.ts';
import { StoredSettingCommands } from './commands/stored-setting-commands.ts';
import { TableCommands } from './commands/table-commands.ts';
import { TransactionCommands } from './commands/transaction-commands.ts';
import { connectionAccess, type Identity, type Request } from './connection-access.ts';
import { CopyCommand } from './copy/copy-command.ts';
import { currentRowAddress } from './current-of.ts';
import { DeferredWork } from './deferred-work.ts';
import { Environments } from './environments.ts';
import { Executor } from './executor.ts';
import type { SessionListener } from './gateway.ts';
import { IdleTimer } from './idle-timer.ts';
import { InsertBatches } from './insert-batches.ts';
import { Interrupts } from './interrupts.ts';
import { AccessWatch } from './login/access-watch.ts';
import { Notices } from './notices.ts';
import { Notifications } from './notifications/notifications.ts';
import { Portals } from './portals.ts';
import { PreparedStatements } from './prepared-statements.ts';
import { Protocol } from './protocol.ts';
import type { SessionRegistry } from './session-registry.ts';
import type { Settings } from './settings/settings.ts';
import { SharedCalls } from './shared-calls.ts';
import { type DefinitionServices, StatementRunner } from './statement-runner.ts';
import { type TransactionSource, TransactionState } from './transaction-state.ts';

/** Makes one connection's parts, and gives each the others that it needs. */
export function assembleSession(
  database: Database,
  identity: Identity,
  settings: Settings,
  listener: SessionListener,
  services: DefinitionServices,
  server: SessionRegistry,
): SessionParts & { readonly portals: Portals; readonly advisoryLocks: AdvisoryLocks } {
  const owner: TransactionOwner = { processId: identity.processId, drawnValues: { bySequence: new Map() } };
  const request: Request = { text: '', receivedAt: currentTimestamp() };
  const interrupts = new Interrupts();
  const notices = new Notices(listener, settings);
  const portals = new Portals();
  const deferred = new DeferredWork();
  const statements = new PreparedStatements();
  const activity = new Activity(identity, settings, server);
  const source: TransactionSource = {
    begin: () => database.begin(owner),
    statementStart: () => request.receivedAt,
    commitContext: () => ({
      ...environments.statementContext(environments.current(), [], interrupts.watch()),
      commitTimeoutMs: Number(settings.value('statement_timeout')),
    }),
    ended: (outcome) => activity.count(outcome),
  };
  const notifications = new Notifications(identity.processId, settings, server.listeners, listener);
  const transactions: TransactionState = new TransactionState(source, settings, portals, notifications);
  const advisoryLocks = new AdvisoryLocks(database.sessionLocks(owner), transactions, settings, deferred);
  const contents = {
    cursors: () => portals.report(),
    cursorRowAddress: (name: string, table: number) => currentRowAddress(portals.get(name, 'cursor'), table),
    preparedStatements: () => statements.report(),
    settingStatus: (name: string) => settings.status(name),
  };
  const offered = { server, advisoryLocks, contents, notifications };
  const connection = connectionAccess(identity, request, settings, transactions, notices, deferred, offered);
  const environments: Environments = new Environments(identity, connection, settings, transactions);
  const runner = new StatementRunner(environments, transactions, notices, services);

  const data = new DataCommands(runner, environments);
  const prepared = new PreparedCommands(statements, data, runner, environments, request);
  const definition = new DefinitionCommands(runner, prepared, environments);
  const setting = new SettingCommands(settings, transactions, environments, notices);
  const shared = database.gateways && new SharedCalls(database.gateways, owner, interrupts, settings);
  const commands = new Commands(transactions, {
    data,
    definition,
    prepared,
    transaction: new TransactionCommands(transactions, settings, notices),
    setting,
    storedSetting: new StoredSettingCommands(settings, setting, runner),
    cursor: new CursorCommands(portals, runner, transactions, environments, interrupts, request),
    table: new TableCommands(transactions, environments, notices),
    explain: new ExplainCommand(runner, prepared, definition, environments),
    discard: new DiscardCommand(
      runner,
      transactions,
      settings,
      statements,
      portals,
      owner,
      advisoryLocks,
      notifications,
    ),
    notifications,
    copy: new CopyCommand(runner, shared),
  });
  const executor = new Executor(environments, settings, interrupts, deferred, runner, shared);
  const parsing: ParseRequest = { signal: () => interrupts.watch(), notify: (notice) => notices.send(notice) };
  const protocol = new Protocol(
    request,
    commands,
    executor,
    statements,
    portals,
    transactions,
    environments,
    activity,
    parsing,
    new LiteralInserts(runner, environments),
    new InsertBatches(statements, transactions, environments, executor, runner),
  );
  return {
    activity,
    advisoryLocks,
    request,
    protocol,
    settings,
    transactions,
    interrupts,
    portals,
    inbox: notifications.inbox,
    shared,
    watch: new AccessWatch(database, connection, settings, listener),
    idleTimer: new IdleTimer(settings, listener),
  };
}
