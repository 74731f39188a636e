import { quoteIdentifier } from '../../../catalog/keywords.ts';
import { requireMayHandle } from '../../access/subscription-needs.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Handler, Subscription } from '../../metastore/stream-shapes.ts';
import type { LocalClient } from '../../session/local/local-client.ts';
import type { LocalSession } from '../../session/local/local-session.ts';
import { BATCH_NAME } from '../../sql/bind/streams/from-batch.ts';

/** Runs one handler's batches in a session of its owner, which is opened when it is first needed. */
export class HandlerSession {
  private session: LocalSession | undefined;
  private admittedIn: Snapshot | undefined;

  constructor(
    private readonly client: LocalClient,
    private readonly subscription: Subscription,
    private readonly handler: Handler,
  ) {}

  /** One transaction has the handler's writes and the move of its offset. */
  async handle(from: bigint, to: bigint, snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    if (snapshot !== this.admittedIn) requireMayHandle(this.subscription, this.handler, snapshot);
    this.admittedIn = snapshot;
    const session = this.session ?? (await this.open());
    const take = `SELECT pg_catalog.sluice_take_batch(${this.subscription.oid}, ${from}, ${to})`;
    try {
      await session.run(`BEGIN ISOLATION LEVEL READ COMMITTED; ${take}`, { signal });
      if (await this.hasRows(session, signal)) await session.run(this.handler.sql, { signal });
      await session.run('COMMIT');
    } catch (error) {
      await session.run('ROLLBACK').catch(() => this.close());
      throw error;
    }
  }

  async close(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    await session?.close();
  }

  private async hasRows(session: LocalSession, signal: AbortSignal): Promise<boolean> {
    if (this.handler.filter === undefined) return true;
    const [result] = await session.collect(`SELECT FROM ${BATCH_NAME} LIMIT 1`, { signal });
    return result?.tag === 'SELECT 1';
  }

  private async open(): Promise<LocalSession> {
    const { name, owner } = this.subscription;
    const { catalog, searchPath, timeZone } = this.handler;
    this.session = await this.client.open({
      door: 'stream handler',
      purpose: name,
      role: owner,
      catalog,
      // `requireMayHandle` has asked for that of the user to whom it answers.
      waivesLogin: true,
      settings: [
        ['application_name', name],
        ['search_path', searchPath.map((schema) => quoteIdentifier(schema)).join(', ')],
        ['TimeZone', timeZone],
      ],
      onEnd: () => {
        this.session = undefined;
      },
    });
    return this.session;
  }
}
