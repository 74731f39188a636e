import { commitMetadata } from '../changes/commit-metadata.ts';
import type { Procedures } from '../changes/procedure.ts';
import type { Database } from '../changes/transaction.ts';
import { SqlError, toSqlError } from '../errors/sql-error.ts';
import { isBackground, type ServerActivity } from '../functions/server-activity.ts';
import { dropTemporarySchemas } from '../metastore/drop.ts';
import type { Role } from '../metastore/objects.ts';
import { roleNamed } from '../metastore/roles.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { PARTITION_PROCEDURES } from '../partitions/procedures.ts';
import { loadParser } from '../sql/parse/parse-sql.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import type { Oid } from '../types/sql-type.ts';
import { assembleSession } from './assemble-session.ts';
import { openingCatalog, requireUnusedCatalogs } from './catalog-use.ts';
import { ClientSession } from './client-session.ts';
import type { Gateway, LoginAttempt, Session, SessionListener, Startup } from './gateway.ts';
import type { Claimant } from './login/login-throttle.ts';
import { Logins, requireMayConnect } from './login/logins.ts';
import { applyOpeningSettings } from './login/opening-settings.ts';
import { LocalNotificationBus } from './notifications/bus.ts';
import { Listeners } from './notifications/inbox.ts';
import { SharedNotificationBus } from './notifications/shared-bus.ts';
import { ReplicaSession, type ReplicationService, requireMayReplicate } from './replica-session.ts';
import { SessionRegistry } from './session-registry.ts';
import { Settings } from './settings/settings.ts';
import type { DefinitionServices, StreamService } from './statement-runner.ts';
import type { StatementStatistics } from './statement-statistics.ts';

export interface GatewayOptions {
  /** Random bytes that no client knows, and that stay the same across restarts. */
  readonly loginSecret: Buffer;
  readonly procedures?: Procedures;
  readonly replication: ReplicationService;
  readonly streams: StreamService;
  readonly statistics: StatementStatistics;
  /** While it is true, only replicas and the server's own work get sessions. */
  isRunningScripts?(): boolean;
  onBug(error: unknown): void;
}

export async function createGateway(database: Database, options: GatewayOptions): Promise<Gateway> {
  await loadParser();
  await clearTemporarySchemas(database);
  return new DatabaseGateway(database, options);
}

async function clearTemporarySchemas(database: Database, only?: Oid): Promise<void> {
  if (only !== undefined && !database.snapshot().find(only)) return;
  const changes = dropTemporarySchemas(database.snapshot(), only);
  if (changes.length > 0) await commitMetadata(database, changes);
}

class DatabaseGateway implements Gateway {
  private readonly registry: SessionRegistry;
  private readonly logins: Logins;
  private readonly serverStart = currentTimestamp();
  private readonly services: DefinitionServices;

  constructor(
    private readonly database: Database,
    private readonly options: GatewayOptions,
  ) {
    this.logins = new Logins(database, options.loginSecret, options.statistics);
    const { gateways } = database;
    const listeners = new Listeners(gateways ? new SharedNotificationBus(gateways) : new LocalNotificationBus());
    this.registry = new SessionRegistry(database, options.replication, listeners, options.streams);
    this.services = {
      procedures: { ...PARTITION_PROCEDURES, ...options.procedures },
      subscribe: options.streams.subscribe,
      allocateOid: () => this.database.allocateOid(),
      requireUnused: (statement, { scope }, signal) =>
        requireUnusedCatalogs(statement, scope, (catalog) => this.registry.countUsers(catalog), signal),
    };
  }

  get activity(): ServerActivity {
    return this.registry;
  }

  async beginLogin(claimant: Claimant): Promise<LoginAttempt> {
    this.options.replication.requireCopy();
    await this.database.gateways?.catchUp();
    return this.logins.begin(claimant);
  }

  async openSession(startup: Startup, listener: SessionListener): Promise<Session> {
    if (this.options.isRunningScripts?.() && !startup.isReplica && !isBackground(startup.local?.door)) {
      const detail = 'Its start-up scripts are running.';
      throw new SqlError('cannot_connect_now', 'the database system is starting up', { detail });
    }
    try {
      const found = roleNamed(this.database.snapshot(), startup.user);
      const role = requireMayConnect(found, startup, () => this.registry.countLogins(found?.oid));
      return startup.isReplica ? this.admitReplica(role, startup, listener) : this.admit(role, startup, listener);
    } catch (error) {
      const { user, clientAddress, database: catalog } = startup;
      this.logins.recordFailure({ user, clientAddress, catalog }, toSqlError(error).message);
      throw error;
    }
  }

  private admitReplica(role: Role, startup: Startup, listener: SessionListener): Session {
    const { database, registry } = this;
    requireMayReplicate(role);
    const processId = registry.nextProcessId();
    const session = new ReplicaSession(processId, role.oid, {
      startup,
      listener,
      link: this.options.replication.openLink(processId),
      snapshot: () => database.snapshot(),
      release: () => registry.sessions.delete(processId),
    });
    registry.sessions.set(processId, session);
    const actor = { user: role.name, role: role.name, clientAddress: startup.clientAddress, processId };
    database.audit.record(actor, { category: 'login', action: 'login', detail: 'as a replica' });
    return session;
  }

  private admit(role: Role, startup: Startup, listener: SessionListener): Session {
    const { database, serverStart } = this;
    const catalog = openingCatalog(database.snapshot(), startup);
    const snapshot = (): Snapshot => parts.transactions.snapshot ?? database.snapshot();
    const settings: Settings = new Settings(
      role.oid,
      catalog.oid,
      startup.serverPort,
      snapshot,
      database.committer.standby,
    );
    const processId = this.registry.nextProcessId();
    const temporarySchema = database.gateways?.oids.forTemporarySchema() ?? database.allocateOid();
    const { door, initScript } = startup.local ?? {};
    const identity = {
      processId,
      role: role.oid,
      temporarySchema,
      serverStart,
      endpoints: startup,
      door,
      initScript,
    };
    const parts = assembleSession(database, identity, settings, listener, this.services, this.registry);
    for (const warning of applyOpeningSettings(settings, role, catalog, startup)) listener.notice(warning);
    parts.watch.recordLogin(startup);
    const release = async (): Promise<void> => {
      try {
        await parts.portals.closeAll();
        await clearTemporarySchemas(database, temporarySchema);
      } finally {
        parts.advisoryLocks.close();
        this.registry.sessions.delete(processId);
      }
    };
    const session = new ClientSession(processId, parts, {
      onBug: (error) => this.options.onBug(error),
      statistics: this.options.statistics,
      hangUp: (error) => listener.terminate(error),
      release,
    });
    this.registry.sessions.set(processId, session);
    return session;
  }

  cancel(processId: number, secretKey: number): void {
    const session = this.registry.sessions.get(processId);
    if (session?.secretKey === secretKey) session.cancel();
  }

  evict(processId: number, reason: SqlError): void {
    void this.registry.terminate(processId, reason);
  }
}
