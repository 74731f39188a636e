import { itemAt, required } from '../../../errors/assert.ts';
import { AUDIT_LOG } from '../../../metastore/sluice-schema.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { LoggedCommit, Position } from '../../engine.ts';
import type { Handover, Member, Roll, Sharing } from '../../sharing.ts';
import type { ConnectionPool } from '../connections/connection-pool.ts';
import { finishPreparedCommits } from '../connections/prepared-commits.ts';
import type { Writer } from '../connections/writer.ts';
import { readStoredTables } from '../layout/stored-table.ts';
import { findLeftovers } from '../store/leftovers.ts';
import { readLog } from '../store/log.ts';
import type { Store } from '../store/store.ts';
import type { Sweeper } from '../store/sweeper.ts';
import { Broadcasts } from './broadcasts.ts';
import { Heartbeat } from './heartbeat.ts';
import type { Link, Signal } from './link.ts';
import { TurnRow } from './turn-row.ts';

const LOG_PAGE_ROWS = 1000;
/** The others hear of commits at most this often. Their statements do not rely on it. */
const ANNOUNCE_INTERVAL_MS = 5;

interface SharingParts {
  readonly link: Link;
  readonly writer: Writer;
  readonly pool: ConnectionPool;
  readonly sweeper: Sweeper;
  readonly isCitus: boolean;
}

/** Follows the other gateways' commits, and takes turns with them. */
export class ClusterSharing implements Sharing {
  readonly watchers = new Set<(storage: readonly Oid[]) => void>();
  readonly roll: Roll;
  foundOthers = false;
  secret = Buffer.alloc(0);
  private readonly turn: TurnRow;
  private readonly heartbeat: Heartbeat;
  private readonly broadcasts: Broadcasts;
  private store: Store | undefined;
  private member: Member | undefined;
  private hasTurn = false;
  private nextOid = 0;
  private layoutVersion: string | undefined;
  /** The end of the line of looks at the log, which never rejects, and the look in it that has not begun. */
  private lastLook: Promise<unknown> = Promise.resolve();
  private nextLook: Promise<void> | undefined;
  private announcement: NodeJS.Timeout | undefined;

  constructor(private readonly parts: SharingParts) {
    const { link } = parts;
    this.roll = {
      ownNumber: link.gateway,
      read: async () => new Set((await link.run('SELECT gateway FROM presence')).map(([gateway]) => Number(gateway))),
    };
    this.turn = new TurnRow(link);
    this.broadcasts = new Broadcasts(link, (message) => this.member?.hear(message));
    this.heartbeat = new Heartbeat(link, {
      oldestPosition: () => (this.member && this.store ? this.store.oldestRead(this.member.oldestPosition()) : 0n),
      onBeat: (isTurnAvailable) => {
        if (isTurnAvailable && !this.hasTurn) this.member?.onTurnFree();
        this.followQuietly();
      },
      onExpulsion: () => void Promise.allSettled([this.clearUp()]),
    });
    link.onSignal = (signal) => this.hear(signal);
  }

  get isInReach(): boolean {
    return !this.parts.writer.isInOutage && !this.heartbeat.isSilent;
  }

  /** Afterwards nobody else commits or trims until the member has come, so the stored state can be read. */
  async join(): Promise<void> {
    this.heartbeat.start();
    await this.turn.take();
    await this.clearUp();
    await this.showAllCommits();
    this.foundOthers = await this.turn.wasHeldByOthers();
    this.secret = Buffer.from(itemAt(await this.parts.link.run('SELECT secret FROM state'), 0)[0] as string, 'hex');
  }

  serve(store: Store): void {
    this.store = store;
  }

  attach(member: Member): void {
    this.member = member;
  }

  catchUp(): Promise<void> | undefined {
    return this.hasTurn && this.heartbeat.hasLease ? undefined : this.follow();
  }

  async takeTurn(): Promise<Handover> {
    await this.turn.take();
    await this.showAllCommits();
    const [claims] = await Promise.all([this.turn.readClaims(), this.follow()]);
    // A look that is still under way has nothing to find, and must not meet this gateway's own commits.
    this.hasTurn = true;
    await this.lastLook;
    return { claims, nextOid: this.nextOid };
  }

  passTurn(claims: string, nextOid: Oid): Promise<void> {
    this.hasTurn = false;
    this.heartbeat.hasCompany = true;
    return this.turn.pass(claims, nextOid);
  }

  broadcast(message: string): Promise<void> {
    return this.broadcasts.send(message);
  }

  /**
   * After a commit of this gateway's. Citus commits on the coordinator before the workers, so there the others read only
   * up to `shown`, which moves once the commit is whole.
   */
  async show(position: Position): Promise<void> {
    const { link, writer, isCitus } = this.parts;
    if (isCitus) await writer.insist(() => link.run(`UPDATE state SET shown = ${position} WHERE shown < ${position}`));
    if (!this.heartbeat.hasCompany) return;
    this.announcement ??= setTimeout(() => {
      this.announcement = undefined;
      void link.hint('committed');
    }, ANNOUNCE_INTERVAL_MS).unref();
  }

  askToRelease(tables: readonly string[]): void {
    for (const table of this.heartbeat.hasCompany ? tables : []) void this.parts.link.hint('release', table);
  }

  /** No other gateway reads anything older. */
  async oldestElsewhere(): Promise<Position | undefined> {
    const { link } = this.parts;
    const [[oldest] = []] = await link.run(`SELECT min(oldest) FROM presence WHERE gateway <> ${link.gateway}`);
    return oldest ? BigInt(oldest) : undefined;
  }

  /** Frees the turn and the claims at once. If the cluster is away, the others expel this gateway later. */
  async leave(): Promise<void> {
    const { link, writer } = this.parts;
    this.heartbeat.stop();
    clearTimeout(this.announcement);
    this.member = undefined;
    await writer.close(`${link.printSignal('passed')}; DELETE FROM gateways WHERE gateway = ${link.gateway}`);
    await link.close();
  }

  private hear(signal: Signal): void {
    const { kind, sender, text } = signal;
    if (kind === 'part' || kind === 'end') this.broadcasts.hear(signal);
    else if (kind === 'passed') this.turn.onPassed();
    else if (sender === this.parts.link.gateway) return;
    else if (kind === 'wanted') this.member?.onTurnWanted();
    else if (kind === 'release') this.store?.releaseTables([text]);
    else this.followQuietly();
  }

  /** The last holder may have died between a commit and showing it. */
  private async showAllCommits(): Promise<void> {
    const { link, pool, isCitus } = this.parts;
    if (!isCitus || (await link.run('SELECT FROM state WHERE shown < position')).length === 0) return;
    await pool.use(finishPreparedCommits);
    await link.run('UPDATE state SET shown = position');
  }

  private async clearUp(): Promise<void> {
    const { pool, sweeper, isCitus } = this.parts;
    if (isCitus) await pool.use(finishPreparedCommits);
    for (const [table, companions] of await findLeftovers(pool)) sweeper.drop(table, companions);
  }

  /** The next statement meets any failure again. */
  private followQuietly(): void {
    if (this.member && !this.hasTurn) void Promise.allSettled([this.follow()]);
  }

  private follow(): Promise<void> {
    if (this.nextLook) return this.nextLook;
    const look = this.lastLook.then(() => {
      this.nextLook = undefined;
      return this.look();
    });
    this.nextLook = look;
    this.lastLook = Promise.allSettled([look]);
    return look;
  }

  private async look(): Promise<void> {
    const { link, writer, isCitus } = this.parts;
    const { hasTurn } = this;
    const [state] = await link.run(
      `SELECT ${isCitus ? 'shown' : 'position'}, layout_version, last_local_row, next_oid
       FROM state, presence WHERE gateway = ${link.gateway}`,
    );
    if (!state) throw writer.failAsExpelled();
    if (hasTurn) return;
    const store = required(this.store, 'the store');
    const [position, layoutVersion, lastLocalRow, nextOid] = state as [string, string, string, string];
    const tables = layoutVersion === this.layoutVersion ? undefined : await readStoredTables(link);
    const commits = await this.readCommits(store.position, BigInt(position));
    const changed = commits.flatMap(({ writtenStorage, retiredStorage }) => [...writtenStorage, ...retiredStorage]);
    if (BigInt(lastLocalRow) !== store.lastLocalRowId) changed.push(AUDIT_LOG.storage);
    this.layoutVersion = layoutVersion;
    this.nextOid = Number(nextOid);
    store.adopt(commits, tables, BigInt(lastLocalRow));
    if (changed.length > 0) for (const watcher of this.watchers) watcher(changed);
    if (commits.length > 0) this.member?.adopt(commits);
  }

  private async readCommits(after: Position, upTo: Position): Promise<LoggedCommit[]> {
    const { link, writer } = this.parts;
    const commits: LoggedCommit[] = [];
    for (let reached = after; reached !== upTo; reached = itemAt(commits, commits.length - 1).position) {
      const page = (await readLog(link, reached, LOG_PAGE_ROWS)).filter(({ position }) => position <= upTo);
      if (page[0]?.after !== reached)
        throw writer.fail('the log of the cluster does not go on from what this gateway has');
      commits.push(...page);
    }
    return commits;
  }
}
