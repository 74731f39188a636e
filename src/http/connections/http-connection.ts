import { type Notice, SqlError } from '../../errors/sql-error.ts';
import type { LocalSession } from '../../session/local/local-session.ts';
import type { Oid } from '../../types/sql-type.ts';
import { HttpError, STATUS } from '../http-error.ts';
import { MAX_NOTICES, MAX_WAITING_REQUESTS } from '../limits.ts';
import { Turns } from '../turns.ts';

/** Hands notices to the request that is being served, and holds those that come when none is. */
export class NoticeRelay {
  private held: Notice[] = [];
  private listener: ((notice: Notice) => void) | undefined;

  send(notice: Notice): void {
    if (this.listener) this.listener(notice);
    else if (this.held.length < MAX_NOTICES) this.held.push(notice);
  }

  listen(listener: (notice: Notice) => void): void {
    this.listener = listener;
    for (const notice of this.held.splice(0)) listener(notice);
  }

  stopListening(): void {
    this.listener = undefined;
  }
}

/** A session that serves one request, or one after another. */
export class HttpConnection {
  /** Resolves when it has let go of all that it held. */
  readonly closed: Promise<void>;
  usedAt = Date.now();
  endReason: SqlError | undefined;
  private readonly turns = new Turns();
  private lastCatalog: Oid = 0;
  private markClosed: () => void = () => {};

  constructor(
    readonly session: LocalSession,
    readonly notices: NoticeRelay,
    private readonly findCatalog: () => Oid | undefined,
    release: () => void,
  ) {
    this.closed = new Promise<void>((resolve) => {
      this.markClosed = resolve;
    }).then(release);
  }

  get isBusy(): boolean {
    return this.turns.count > 0;
  }

  /** The current one, which USE CATALOG changes. */
  get catalog(): Oid {
    this.lastCatalog = this.findCatalog() ?? this.lastCatalog;
    return this.lastCatalog;
  }

  /** Runs `serve` once the requests before it have been served. */
  inTurn(serve: () => Promise<void>): Promise<void> {
    if (this.turns.count >= MAX_WAITING_REQUESTS) {
      throw new SqlError('too_many_connections', `${MAX_WAITING_REQUESTS} requests are waiting for this connection`);
    }
    return this.turns.take(async () => {
      if (this.endReason) throw this.endReason instanceof HttpError ? this.endReason : connectionGone(this.endReason);
      await serve().finally(() => {
        this.usedAt = Date.now();
      });
    });
  }

  /** Cancels what runs, which fails with `reason`, and rolls back. */
  end(reason: SqlError): Promise<void> {
    if (this.endReason) return this.closed;
    this.endReason = reason;
    this.session.end(reason);
    void this.session.close().then(this.markClosed);
    return this.closed;
  }

  close(): Promise<void> {
    return this.end(CLOSED);
  }
}

const CLOSED = new SqlError('connection_does_not_exist', 'the connection was closed');

/** Says that nothing of the request has run. */
export function connectionGone(cause?: SqlError): HttpError {
  return new HttpError(STATUS.gone, 'connection_does_not_exist', 'the connection has ended', {
    detail: cause && `The reason was: ${cause.message}.`,
    hint: 'Open another. A transaction that was open has been rolled back.',
  });
}
