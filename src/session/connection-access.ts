import type { ConnectionAccess } from '../functions/host-function.ts';
import type { Door, Endpoints } from '../functions/server-activity.ts';
import type { Oid } from '../types/sql-type.ts';
import type { DeferredWork } from './deferred-work.ts';
import type { Notices } from './notices.ts';
import type { Settings } from './settings/settings.ts';
import type { TransactionState } from './transaction-state.ts';

/** What never changes about a connection. */
export interface Identity {
  readonly processId: number;
  /** The one that logged in. */
  readonly role: Oid;
  readonly temporarySchema: Oid;
  readonly serverStart: bigint;
  readonly endpoints: Endpoints;
  readonly door?: Door;
  readonly initScript?: string;
}

/** The message that is being served. */
export interface Request {
  text: string;
  receivedAt: bigint;
}

/** A connection has one for its whole life, so functions can key their own state by it. */
export function connectionAccess(
  { processId, role, serverStart, endpoints }: Identity,
  request: Readonly<Request>,
  settings: Settings,
  transactions: TransactionState,
  notices: Notices,
  deferred: DeferredWork,
  offered: Pick<ConnectionAccess, 'server' | 'advisoryLocks' | 'contents' | 'notifications'>,
): ConnectionAccess {
  return {
    ...offered,
    processId,
    loginRole: role,
    get sessionRole(): Oid {
      return settings.roles.session;
    },
    serverStart,
    endpoints,
    get statementStart(): bigint {
      return request.receivedAt;
    },
    get queryText(): string {
      return request.text;
    },
    setting(name): string | undefined {
      const definition = settings.find(name);
      return definition && settings.show(definition);
    },
    changeSetting: (name, value, isLocal) => transactions.changeSetting(name, value, isLocal),
    useCatalog: (catalog) => settings.useCatalog(catalog),
    notify: (notice) => notices.send(notice),
    defineLater: (planner) => deferred.add({ kind: 'define', planner }),
    waitLater: (wait) => deferred.add({ kind: 'wait', wait }),
  };
}
