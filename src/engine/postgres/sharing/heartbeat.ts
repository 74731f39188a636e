import type { Position } from '../../engine.ts';
import { lockClass, printHolders } from '../connections/membership.ts';
import type { Link } from './link.ts';

const BEAT_INTERVAL_MS = 500;
/** A gateway is expelled after a silence this long if its writer's connection is gone, */
const DEAD_AFTER_MS = 2000;
/** and after this long in any case. */
const SILENT_AFTER_MS = 15_000;
/** For this long after a beat began, the gateway cannot have been expelled. */
const LEASE_MS = 1500;

export interface HeartbeatListener {
  oldestPosition(): Position;
  onBeat(isTurnAvailable: boolean): void;
  onExpulsion(): void;
}

/** Shows that this gateway lives, and expels those that do not. */
export class Heartbeat {
  hasCompany = true;
  private lastBeatAt = Number.NEGATIVE_INFINITY;
  /** If this gateway's own beats were held up, so may the others' have been. */
  private delayedAt = Number.NEGATIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly link: Link,
    private readonly listener: HeartbeatListener,
  ) {}

  get hasLease(): boolean {
    return performance.now() < this.lastBeatAt + LEASE_MS;
  }

  get isSilent(): boolean {
    return performance.now() > this.lastBeatAt + SILENT_AFTER_MS;
  }

  /** A beat fails only in an outage, which the writer reports. */
  start(): void {
    void Promise.allSettled([this.beat()]).then(() => {
      if (!this.isStopped) this.timer = setTimeout(() => this.start(), BEAT_INTERVAL_MS).unref();
    });
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private async beat(): Promise<void> {
    const { link, listener } = this;
    const { gateway } = link;
    const startedAt = performance.now();
    const [row] = await link.run(
      `SELECT set_config('synchronous_commit', 'off', true);
       UPDATE presence SET seen_at = clock_timestamp(), oldest = ${listener.oldestPosition()} WHERE gateway = ${gateway}
       RETURNING (SELECT count(*) > 1 FROM presence),
         NOT EXISTS (SELECT FROM turn JOIN presence ON gateway = holder WHERE holder <> ${gateway}),
         (SELECT string_agg(gateway::text, ' ') FROM presence WHERE gateway <> ${gateway} AND ${this.printIsGone()})`,
    );
    if (!row || this.isStopped) return;
    const [hasCompany, isTurnAvailable, gone] = row;
    const now = performance.now();
    if (Number.isFinite(this.lastBeatAt) && now - this.lastBeatAt > SILENT_AFTER_MS / 2) this.delayedAt = now;
    this.lastBeatAt = startedAt;
    this.hasCompany = hasCompany === 't';
    listener.onBeat(isTurnAvailable === 't');
    if (!gone || now < Math.max(this.delayedAt, link.regainedAt) + DEAD_AFTER_MS) return;
    for (const other of gone.split(' ')) await this.expel(other);
  }

  private printIsGone(): string {
    return `CASE WHEN greatest(seen_at, pg_postmaster_start_time()) > ${ago(DEAD_AFTER_MS)} THEN false
      WHEN seen_at < ${ago(SILENT_AFTER_MS)} THEN true
      ELSE NOT EXISTS (${printHolders(this.link.schema, ['gateway'])}) END`;
  }

  /** With its lock free it has no commit under way, and without its row it can make none. */
  private async expel(other: string): Promise<void> {
    const { link } = this;
    await link.run(
      `SELECT pg_terminate_backend(pid) FROM (${printHolders(link.schema, [other, `-${other}`])}) AS held`,
    );
    const expelled = await link.run(
      `${link.printSignal('passed')}; DELETE FROM gateways
       WHERE gateway = (SELECT gateway FROM presence WHERE gateway = ${other} AND seen_at < ${ago(DEAD_AFTER_MS)} FOR UPDATE)
         AND pg_try_advisory_xact_lock(${lockClass(link.schema)}, ${other}) RETURNING gateway`,
    );
    if (expelled.length > 0) this.listener.onExpulsion();
  }
}

function ago(milliseconds: number): string {
  return `clock_timestamp() - interval '${milliseconds} ms'`;
}
