import type { DiscardStmt } from '@pgsql/types';
import type { TransactionOwner } from '../../changes/transaction.ts';
import type { AdvisoryLockAccess } from '../../functions/server-activity.ts';
import type { Definition } from '../../metastore/definition.ts';
import { dropTemporarySchemas } from '../../metastore/drop.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { Notifications } from '../notifications/notifications.ts';
import type { Portals } from '../portals.ts';
import type { PreparedStatements } from '../prepared-statements.ts';
import type { Settings } from '../settings/settings.ts';
import type { StatementRunner } from '../statement-runner.ts';
import type { TransactionState } from '../transaction-state.ts';

export class DiscardCommand {
  constructor(
    private readonly runner: StatementRunner,
    private readonly transactions: TransactionState,
    private readonly settings: Settings,
    private readonly statements: PreparedStatements,
    private readonly portals: Portals,
    private readonly owner: TransactionOwner,
    private readonly advisoryLocks: AdvisoryLockAccess,
    private readonly notifications: Notifications,
  ) {}

  /** DISCARD PLANS has nothing to do, since no plan outlives what it was bound against. */
  async run({ target = 'DISCARD_ALL' }: DiscardStmt, signal: AbortSignal): Promise<string> {
    const discardsAll = target === 'DISCARD_ALL';
    if (discardsAll) {
      this.transactions.requireNoBlock('DISCARD ALL');
      await this.portals.closeAll();
      this.statements.removeNamed();
      this.advisoryLocks.unlockAll();
      this.notifications.unlisten();
      this.transactions.changeSetting('session_authorization', null, false);
      this.settings.resetAll();
      this.settings.useCatalog();
    }
    if (discardsAll || target === 'DISCARD_SEQUENCES') {
      this.owner.drawnValues.bySequence.clear();
      this.owner.drawnValues.lastSequence = undefined;
    }
    if (discardsAll || target === 'DISCARD_TEMP') await this.dropTemporaryObjects(signal);
    return target.replace('_', ' ');
  }

  /** Unlike other DDL, this is allowed in a read-only transaction: pools reset read-only connections too. */
  private async dropTemporaryObjects(signal: AbortSignal): Promise<void> {
    const { settings } = this;
    const before = settings.state;
    settings.assign(settings.resolve('transaction_read_only', 'off'), true);
    await this.runner.define(dropOwnTemporarySchema, signal, 'DISCARD');
    settings.rollBack(before);
  }
}

function dropOwnTemporarySchema({ snapshot, temporarySchema }: NameScope): Definition {
  const changes = dropTemporarySchemas(snapshot, temporarySchema);
  return { steps: changes.length > 0 ? [{ changes }] : [], notices: [] };
}
