import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { RoleMismatch } from '../replication/replication.ts';
import { type ClusterState, clashOf, isAmong } from './cluster-state.ts';
import { ClusterStore, type View } from './cluster-store.ts';
import { type Candidate, charterOf, decide } from './election.ts';
import { Etcd, type LeaseId } from './etcd/etcd.ts';
import { EtcdError } from './etcd/etcd-error.ts';
import { Lease } from './lease.ts';
import { ELECTION_POLL_MS, POLL_MS, REQUEST_LEASE_SHARE, START_LEASES, STOP_HANDOVER_MS } from './limits.ts';
import type { FailoverParts } from './parts.ts';
import { Primacy } from './primacy.ts';
import { StandbyRole } from './standby-role.ts';
import { VacancyWatch } from './vacancy-watch.ts';

/** Reads the cluster's keys again and again, and each time brings this server's role closer to what they say. */
export class Failover {
  readonly store: ClusterStore;
  readonly standby: StandbyRole;
  /** An administrator wants this server to win the present election. */
  isForced = false;
  private readonly etcd: Etcd;
  private readonly lease: Lease;
  private readonly vacancy: VacancyWatch;
  private readonly stopping = new AbortController();
  private readonly steps = new EventEmitter().setMaxListeners(0);
  private latest: Primacy | undefined;
  private view: View | undefined;
  private problem: string | undefined;
  private hasStarted = false;
  private running: Promise<unknown> | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(readonly parts: FailoverParts) {
    const { etcd, clusterName, leaseSeconds } = parts.options;
    this.etcd = new Etcd(etcd, Math.round(leaseSeconds * 1000 * REQUEST_LEASE_SHARE));
    this.store = new ClusterStore(this.etcd, clusterName);
    this.lease = new Lease(this.etcd, this.store, leaseSeconds);
    this.vacancy = new VacancyWatch(leaseSeconds * 1000);
    this.standby = new StandbyRole(parts);
  }

  /** Undefined unless this server is the primary now. */
  get primacy(): Primacy | undefined {
    return this.latest?.isValid() ? this.latest : undefined;
  }

  /**
   * Resolves when the server has its role. One that has data goes on without after a while, since reads need no etcd.
   * `fail` hears of what only an operator can mend.
   */
  async start(fail: (error: Error) => void): Promise<void> {
    const { replication, options } = this.parts;
    const { signal } = this.stopping;
    const hadData = replication.state.lineage !== undefined;
    const giveUpAt = performance.now() + START_LEASES * options.leaseSeconds * 1000;
    this.running = Promise.all([this.keepStepping(signal).catch(fail), this.lease.keepAlive(signal)]);
    const hasRole = (): boolean => {
      const { leader, charter } = this.view ?? {};
      const isFollowing = leader?.lineage && replication.replica?.isConnected && replication.state.usableLineage;
      return Boolean(this.primacy ?? isFollowing) && isAmong(charter?.voters, replication.state.node);
    };
    do await once(this.steps, 'done', { signal });
    while (!hasRole() && !(hadData && (!this.view || performance.now() >= giveUpAt)));
    this.hasStarted = true;
  }

  /** A primary first lets a replica get its last commits. */
  async stop(): Promise<void> {
    await this.inTurn(() => this.leave()).catch((error: unknown) => this.noteProblem(error));
    await this.running;
    if (this.view) await this.lease.revoke().catch((error: unknown) => this.noteProblem(error));
    this.etcd.close();
  }

  /** Runs between two steps. */
  inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(task);
    this.lastTurn = Promise.allSettled([turn]);
    return turn;
  }

  /** Undefined if the time runs out before a later reading of the keys passes the test. */
  async waitFor(
    test: (state: ClusterState) => boolean,
    timeoutMs: number,
    signal: AbortSignal,
  ): Promise<View | undefined> {
    const giveUpAt = performance.now() + timeoutMs;
    for (const known = this.view; performance.now() < giveUpAt; await sleep(ELECTION_POLL_MS / 4)) {
      signal.throwIfAborted();
      if (this.view && this.view !== known && test(this.view)) return this.view;
    }
    return undefined;
  }

  private async leave(): Promise<void> {
    const { primacy, view } = this;
    try {
      if (!primacy) return;
      this.parts.database.committer.setStandby(true);
      const nodes = this.parts.replication.senders().map(({ node }) => node);
      const voters = nodes.filter((node) => isAmong(view?.charter?.voters, node));
      const successor = await primacy.waitForAny(voters, voters.length && STOP_HANDOVER_MS, this.stopping.signal);
      await primacy.release('it is stopping', successor);
    } finally {
      this.latest?.deadline.end('it is stopping');
      this.stopping.abort();
    }
  }

  private async keepStepping(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        await this.inTurn(() => (signal.aborted ? Promise.resolve() : this.step()));
        if (this.problem) this.parts.log.info('failover: etcd answers again');
        this.problem = undefined;
      } catch (error) {
        if (error instanceof EtcdError && error.isRefusal && !this.view) {
          throw new RoleMismatch(`etcd has refused this gateway: ${error.message}; check --etcd-user and its password`);
        }
        if (error instanceof RoleMismatch) throw error;
        if (error instanceof EtcdError && error.isLostLease) this.lease.forget();
        else this.noteProblem(error);
      }
      this.steps.emit('done');
      const isCalm = this.problem !== undefined || (this.hasStarted && this.view?.leader?.lineage !== undefined);
      await sleep(isCalm ? POLL_MS : ELECTION_POLL_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  private async step(): Promise<void> {
    const { replication, options } = this.parts;
    const { node } = replication.state;
    // Its timer is late after the machine has been suspended, and etcd may not answer.
    this.latest?.deadline.endIfPassed();
    const lease = await this.lease.hold();
    const view = await this.store.read();
    this.view = view;
    const { leader, charter, members } = view;
    if (this.latest && (!this.latest.isValid() || leader?.lease !== this.latest.lease)) {
      this.latest.deadline.end('its lease has ended');
      this.latest = undefined;
    }
    this.requireOwnCluster(view);
    const clash = clashOf({ node, address: options.advertise }, members);
    if (clash) return this.explain(clash);
    if (!leader) return this.elect(view, lease);
    await this.store.announce(view, { node, address: options.advertise }, lease);
    this.explain(undefined);
    if (this.latest) return this.latest.upkeep(view);
    // The key is from before this server stepped down or restarted. Only an election can make it the primary again.
    if (leader.node === node) return void (await this.store.release(view));
    const askedAt = performance.now();
    if (leader.lease) this.vacancy.seePrimary(askedAt, await this.etcd.secondsLeft(leader.lease));
    if (leader.lineage) await this.standby.follow(leader, leader.lineage, isAmong(charter?.voters, node));
  }

  private async elect(view: View, lease: LeaseId): Promise<void> {
    const { node } = this.parts.replication.state;
    const round = view.charter?.epoch ?? 0;
    const vacancy = this.vacancy.seeNone(round);
    const ballot = await this.standby.standStill(round, this.isForced);
    if (await this.store.announce(view, { node, address: this.parts.options.advertise, ballot }, lease)) return;
    const outcome = decide(view, vacancy);
    if ('waitingFor' in outcome) return this.explain(`there is no primary; waiting for ${outcome.waitingFor}`);
    if (outcome.winner.node === node) return this.claim(view, outcome.winner, lease);
    this.explain(`there is no primary; waiting for ${outcome.winner.address} to take over`);
  }

  private async claim(view: View, winner: Candidate, lease: LeaseId): Promise<void> {
    const { database, replication } = this.parts;
    const charter = charterOf(winner, view, replication.acknowledgements.synchronousReplicas);
    const leader = { node: winner.node, address: winner.address, epoch: charter.epoch };
    const renewedAt = await this.lease.renew(lease);
    if (!renewedAt || !(await this.store.lead(view, charter, leader, lease))) return;
    const primacy = new Primacy(this.parts, this.store, charter, lease, renewedAt);
    this.latest = primacy;
    this.lease.deadline = primacy.deadline;
    this.standby.notePromotion();
    this.explain(undefined);
    let hasBegun = false;
    try {
      hasBegun = await primacy.begin();
    } finally {
      if (!hasBegun) primacy.deadline.end('it could not complete its promotion');
      // The lease can have ended while the promotion was being stored.
      if (!primacy.isValid()) database.committer.setStandby(true);
    }
    if (hasBegun && !this.hasStarted) await this.parts.prepareAsPrimary();
  }

  private requireOwnCluster({ charter }: View): void {
    const own = this.parts.replication.state.lineage?.cluster;
    if (!own || !charter?.cluster || own === charter.cluster) return;
    throw new RoleMismatch(
      `the data folder belongs to cluster ${own}, and "${this.parts.options.clusterName}" in etcd is cluster ${charter.cluster}; give another --cluster, or start this gateway on an empty folder`,
    );
  }

  /** For the log and for sluice.replication_status(). */
  private explain(details: string | undefined): void {
    const { replication, log } = this.parts;
    if (details && details !== replication.electionDetails) log.info(`failover: ${details}`);
    replication.electionDetails = details;
  }

  private noteProblem(error: unknown): void {
    const { replication, log } = this.parts;
    const { message } = error as Error;
    const problem = error instanceof EtcdError ? `cannot reach etcd: ${message}` : `cannot take its role: ${message}`;
    if (problem !== this.problem) log.warn(error instanceof EtcdError ? {} : { err: error }, `failover: ${problem}`);
    this.problem = problem;
    replication.electionDetails = problem;
  }
}
