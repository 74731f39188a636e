import type { Node } from '@pgsql/types';
import { unsupported } from '../../errors/sql-error.ts';
import { isRowStatement } from '../../sql/bind/bind-statement.ts';
import { isDefinition } from '../../sql/bind/define/bind-definition.ts';
import type { ParsedStatement } from '../../sql/parse/parsed-statement.ts';
import type { DeclaredTypes } from '../cached-plan.ts';
import type { Command } from '../command.ts';
import type { CopyCommand } from '../copy/copy-command.ts';
import type { Notifications } from '../notifications/notifications.ts';
import type { TransactionState } from '../transaction-state.ts';
import type { CursorCommands } from './cursor-commands.ts';
import type { DataCommands } from './data-commands.ts';
import type { DefinitionCommands } from './definition-commands.ts';
import type { DiscardCommand } from './discard-command.ts';
import type { ExplainCommand } from './explain-command.ts';
import { notificationCommand } from './notification-commands.ts';
import type { PreparedCommands } from './prepared-commands.ts';
import type { SettingCommands } from './setting-commands.ts';
import { statementName } from './statement-name.ts';
import type { StoredSettingCommands } from './stored-setting-commands.ts';
import type { TableCommands } from './table-commands.ts';
import { endsTransaction, type TransactionCommands } from './transaction-commands.ts';

export interface CommandFamilies {
  readonly data: DataCommands;
  readonly definition: DefinitionCommands;
  readonly prepared: PreparedCommands;
  readonly transaction: TransactionCommands;
  readonly setting: SettingCommands;
  readonly storedSetting: StoredSettingCommands;
  readonly cursor: CursorCommands;
  readonly table: TableCommands;
  readonly explain: ExplainCommand;
  readonly discard: DiscardCommand;
  readonly copy: CopyCommand;
  readonly notifications: Notifications;
}

/** Finds the command for each kind of statement. As in PostgreSQL, only queries are bound before they run. */
export class Commands {
  constructor(
    private readonly transactions: TransactionState,
    private readonly families: CommandFamilies,
  ) {}

  compile(parsed: ParsedStatement, declaredTypes: DeclaredTypes): Command {
    const { data, definition, setting } = this.families;
    if (!endsTransaction(parsed)) this.transactions.requireNotFailed();
    if (isDefinition(parsed)) return definition.compile(parsed, declaredTypes);
    if (parsed.kind === 'postgres') return this.compileNode(parsed.node, declaredTypes);
    if (parsed.kind === 'showObjects') return data.showObjects(parsed);
    if (parsed.kind === 'useCatalog') return action(() => setting.useCatalog(parsed.name));
    return definition.compile(parsed, declaredTypes);
  }

  private compileNode(node: Node, declaredTypes: DeclaredTypes): Command {
    const { data, prepared, transaction, setting, cursor, table, explain, discard, copy } = this.families;
    if (isRowStatement(node)) return data.query(node, declaredTypes);
    if ('TransactionStmt' in node) return transaction.compile(node.TransactionStmt);
    if ('VariableSetStmt' in node) return action(() => setting.set(node.VariableSetStmt));
    if ('VariableShowStmt' in node) return setting.show(node.VariableShowStmt);
    if ('AlterRoleSetStmt' in node) return this.families.storedSetting.alterRole(node.AlterRoleSetStmt);
    if ('AlterDatabaseSetStmt' in node) return this.families.storedSetting.alterDatabase(node.AlterDatabaseSetStmt);
    if ('CopyStmt' in node) return { run: (execution) => copy.run(node.CopyStmt, execution) };
    if ('DeclareCursorStmt' in node) return cursor.declare(node.DeclareCursorStmt, declaredTypes);
    if ('FetchStmt' in node) return cursor.fetch(node.FetchStmt);
    if ('ClosePortalStmt' in node) return { run: () => cursor.close(node.ClosePortalStmt) };
    if ('PrepareStmt' in node) return { run: ({ signal }) => prepared.prepare(node.PrepareStmt, signal) };
    if ('ExecuteStmt' in node) return prepared.execute(node.ExecuteStmt);
    if ('DeallocateStmt' in node) return action(() => prepared.deallocate(node.DeallocateStmt));
    if ('ExplainStmt' in node) return explain.compile(node.ExplainStmt, declaredTypes);
    if ('DiscardStmt' in node) return { run: ({ signal }) => discard.run(node.DiscardStmt, signal) };
    if ('LockStmt' in node) return { run: ({ signal }) => table.lock(node.LockStmt, signal) };
    if ('ConstraintsSetStmt' in node)
      return { run: ({ signal }) => table.setConstraints(node.ConstraintsSetStmt, signal) };
    if ('VacuumStmt' in node) return action(() => table.vacuum(node.VacuumStmt));
    if ('ReindexStmt' in node) return action(() => table.reindex(node.ReindexStmt));
    // Every commit is durable already.
    if ('CheckPointStmt' in node) return action(() => 'CHECKPOINT');
    const notification = notificationCommand(node, this.families.notifications);
    if (notification) return notification;
    throw unsupported(statementName(node));
  }
}

function action(run: () => string): Command {
  return { run: async () => run() };
}
