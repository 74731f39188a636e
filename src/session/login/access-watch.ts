import type { AuditEvent } from '../../access/audit/entry.ts';
import { actorOf } from '../../changes/audit/actor.ts';
import type { Database } from '../../changes/transaction.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { ConnectionAccess } from '../../functions/host-function.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { SessionListener, Startup } from '../gateway.ts';
import type { Settings } from '../settings/settings.ts';

/** Audits one connection's login and refusals, and ends the connection if its user is dropped. */
export class AccessWatch {
  /** Every message asks. */
  private lastWithUser: Snapshot | undefined;

  constructor(
    private readonly database: Database,
    private readonly connection: ConnectionAccess,
    private readonly settings: Settings,
    private readonly listener: SessionListener,
  ) {}

  get isUserDropped(): boolean {
    const snapshot = this.database.snapshot();
    if (snapshot === this.lastWithUser) return false;
    if (!snapshot.find(this.connection.loginRole)) return true;
    this.lastWithUser = snapshot;
    return false;
  }

  recordLogin({ local }: Startup): void {
    const detail = local && (local.purpose === undefined ? local.door : `${local.door} ${local.purpose}`);
    this.record({ category: 'login', action: 'login', detail });
  }

  recordIfRefusal({ condition, message }: SqlError): void {
    if (condition === 'insufficient_privilege') this.record({ category: 'refusal', action: 'refuse', detail: message });
  }

  requireUser(): void {
    if (!this.isUserDropped) return;
    const error = new SqlError(
      'invalid_authorization_specification',
      'terminating connection because its role was dropped',
    );
    this.listener.terminate(error);
    throw error;
  }

  private record(event: AuditEvent): void {
    const { roles, state } = this.settings;
    const actor = actorOf({ snapshot: roles.snapshot(), role: roles.current, catalog: state.catalog }, this.connection);
    this.database.audit.record(actor, event);
  }
}
