import { findRole } from '../../access/membership.ts';
import type { Notice } from '../../errors/sql-error.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Endpoints } from '../../functions/server-activity.ts';
import { isPasswordOf } from '../../metastore/scram-verifier.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Gateway, LocalOrigin, Startup } from '../gateway.ts';
import { LocalSession } from './local-session.ts';

export interface LocalStartup extends LocalOrigin {
  /** The caller vouches for the role: it has passed `logIn`, or it owns the work. An OID follows a rename. */
  readonly role: string | Oid;
  readonly catalog: string | Oid;
  readonly settings?: Startup['settings'];
  readonly endpoints?: Endpoints;
  onNotice?(notice: Notice): void;
  /** The server has ended the session, as for pg_terminate_backend or an idle timeout. It closes by itself. */
  onEnd?(reason: SqlError): void;
}

export interface Credentials {
  readonly user: string;
  readonly password: string;
  readonly clientAddress?: string;
}

/** The way in for the server's own parts. Its sessions are checked, listed and audited as those of the wire are. */
export class LocalClient {
  constructor(
    private readonly gateway: Gateway,
    private readonly snapshot: () => Snapshot,
  ) {}

  /** Judges a password with the wire's throttle, audit and errors. LOGIN and CONNECT are checked by `open`. */
  async logIn({ user, password, clientAddress }: Credentials): Promise<void> {
    const attempt = await this.gateway.beginLogin({ user, clientAddress });
    await attempt.conclude(await isPasswordOf(attempt.verifier, password));
  }

  /** The caller must close the session. */
  async open(request: LocalStartup): Promise<LocalSession> {
    const { door, purpose, waivesLogin, initScript, settings = [], endpoints } = request;
    let local: LocalSession | undefined;
    // Nothing is awaited between reading the names and opening, so they cannot come to mean other objects.
    const session = await this.gateway.openSession(
      {
        ...endpoints,
        user: this.roleName(request.role),
        database: this.catalogName(request.catalog),
        settings: [['client_encoding', 'UTF8'], ...settings],
        local: { door, purpose, waivesLogin, initScript },
      },
      {
        notice: (notice) => request.onNotice?.(notice),
        terminate: (reason) => {
          local?.end(reason);
          request.onEnd?.(reason);
        },
      },
    );
    local = new LocalSession(session, this.gateway);
    return local;
  }

  /** Opens a session for `work` alone. */
  async within<Result>(request: LocalStartup, work: (session: LocalSession) => Promise<Result>): Promise<Result> {
    const session = await this.open(request);
    try {
      return await work(session);
    } finally {
      await session.close();
    }
  }

  private roleName(role: string | Oid): string {
    const name = typeof role === 'string' ? role : findRole(this.snapshot(), role)?.name;
    if (name !== undefined) return name;
    throw new SqlError('invalid_authorization_specification', `role with OID ${role} does not exist`);
  }

  private catalogName(catalog: string | Oid): string {
    if (typeof catalog === 'string') return catalog;
    const found = this.snapshot().find(catalog);
    if (found?.kind === 'catalog') return found.name;
    throw new SqlError('invalid_catalog_name', `database with OID ${catalog} does not exist`);
  }
}
