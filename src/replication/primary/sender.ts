import type { Database } from '../../changes/transaction.ts';
import type { LoggedCommit, Position } from '../../engine/engine.ts';
import { required } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { SenderReport } from '../../functions/replication/replication-access.ts';
import type { ReplicaLink } from '../../session/replica-session.ts';
import type { KnownReplicas } from '../known-replicas.ts';
import { HEARTBEAT_MS, MAX_COMMITS_IN_STRETCH } from '../limits.ts';
import { refusalOf } from '../lineage.ts';
import type { NodeState } from '../node-state.ts';
import {
  type ChecksumRequest,
  type Frame,
  type Hello,
  PROTOCOL_VERSION,
  type Pull,
  type Request,
} from '../protocol.ts';
import type { Acknowledgements } from './acknowledgements.ts';
import { readRequest } from './read-request.ts';
import { Replies } from './replies.ts';
import { commitsAfter, freshCopy, nextCommits, type Shipment, tableFrames } from './shipments.ts';

/** The primary's end of one replica's connection. */
export class Sender implements ReplicaLink {
  /** Undefined until the first pull. */
  report: SenderReport | undefined;
  private readonly stop = new AbortController();
  private node: string | undefined;
  private replies: Replies | undefined;

  constructor(
    private readonly processId: number,
    private readonly database: Database,
    private readonly state: NodeState,
    private readonly replicas: KnownReplicas,
    private readonly acknowledgements: Acknowledgements,
    private readonly onClose: () => void,
  ) {}

  async answer(text: string): Promise<readonly Buffer[]> {
    const request = readRequest(text);
    if (request.kind !== 'more') {
      await this.replies?.close();
      this.stop.signal.throwIfAborted();
      this.replies = new Replies(this.framesFor(request));
    }
    if (!this.replies) throw outOfTurn();
    return this.replies.next();
  }

  async close(): Promise<void> {
    this.stop.abort(new SqlError('connection_failure', 'the replica has gone'));
    this.onClose();
    await this.replies?.close();
  }

  private framesFor(request: Exclude<Request, { kind: 'more' }>): AsyncIterable<Frame> {
    if (request.kind === 'hello') return this.greet(request);
    if (this.node === undefined) throw outOfTurn();
    if (request.kind === 'commit') return this.commitAt(request.position);
    return request.kind === 'pull' ? this.ship(request, this.node) : this.checksums(request);
  }

  private async *greet({ version, node, standing }: Hello): AsyncIterable<Frame> {
    const lineage = required(this.state.lineage, "a primary's lineage");
    const reason =
      version === PROTOCOL_VERSION
        ? standing && refusalOf(standing, lineage, this.database.committer.position)
        : `the primary speaks replication protocol ${PROTOCOL_VERSION} and the replica ${version}; upgrade the older one`;
    if (reason) {
      this.replicas.forget(node);
      yield { kind: 'refusal', reason };
      return;
    }
    this.node = node;
    yield { kind: 'welcome', node: this.state.node, lineage };
  }

  private async *ship(pull: Pull, node: string): AsyncIterable<Frame> {
    await this.noteConfirmation(pull, node);
    const shipment = (await this.waitForTurn(pull)) ? await this.load(pull, node) : undefined;
    try {
      const { base, commits = [], copied = [] } = shipment ?? {};
      const [oldest] = shipment ? commits : await this.oldestUnsent(pull);
      const isCatchingUp = commits.length === MAX_COMMITS_IN_STRETCH;
      if (!base) this.update({ state: isCatchingUp ? 'catchup' : 'streaming', behindSince: oldest?.committedAt });
      const { position: head } = this.database.committer;
      const { isPaused } = this.state;
      yield { kind: 'stretch', head, isPaused, replicas: this.replicas.list(), base, commits, copied };
      if (shipment?.hasRows) yield* tableFrames(this.database, shipment, this.stop.signal);
      this.update({ sent: shipment?.upTo ?? pull.after });
    } finally {
      shipment?.release();
    }
  }

  private async noteConfirmation({ after, keepAfter, maxCommits, stoppedBecause }: Pull, node: string): Promise<void> {
    const heard = { node, confirmed: after, repliedAt: Date.now(), isPaused: maxCommits === 0, stoppedBecause };
    this.report = { processId: this.processId, state: 'catchup', ...this.report, ...heard };
    if (after === this.database.committer.position) this.update({ state: 'streaming', behindSince: undefined });
    if (this.canServeFrom(after)) this.acknowledgements.confirm(node, after);
    if (this.canServeFrom(after)) await this.replicas.confirm(node, keepAfter ?? after);
  }

  /**
   * False if a heartbeat passes with nothing to send, or with either end paused. Nothing is pinned meanwhile, or a
   * paused replica would hold the log past its cap.
   */
  private waitForTurn({ after, maxCommits, wanted }: Pull): Promise<boolean> {
    const hasNews = (): boolean => after !== this.database.committer.position || wanted.length > 0;
    const isDue = (): boolean => maxCommits > 0 && !this.state.isPaused && hasNews();
    return this.state.waitUntil(isDue, HEARTBEAT_MS, this.stop.signal);
  }

  private async load(pull: Pull, node: string): Promise<Shipment> {
    if (this.canServeFrom(pull.after)) return nextCommits(this.database, pull.after, pull);
    this.update({ state: 'backup' });
    return freshCopy(this.database, (position) => this.replicas.confirm(node, position));
  }

  private async oldestUnsent({ after }: Pull): Promise<LoggedCommit[]> {
    return after === undefined ? [] : commitsAfter(this.database, after, 1);
  }

  private canServeFrom(position: Position | undefined): position is Position {
    if (position === undefined || position < this.state.completeAfter) return false;
    return this.database.committer.hasHistoryAfter(position);
  }

  private async *commitAt(position: Position): AsyncIterable<Frame> {
    const [commit] = await commitsAfter(this.database, position - 1n, 1);
    yield { kind: 'commit', commit: commit?.position === position ? commit : undefined };
  }

  private async *checksums({ asOf, tables }: ChecksumRequest): AsyncIterable<Frame> {
    const { committer, log } = this.database;
    if (!this.canServeFrom(asOf)) {
      throw new SqlError('object_not_in_prerequisite_state', "the primary no longer has the replica's position");
    }
    const pin = committer.pinAt(asOf);
    try {
      for (const { storage, columnNumbers } of tables) {
        yield { kind: 'checksum', ...(await log.history.checksum(storage, columnNumbers, asOf, this.stop.signal)) };
      }
    } finally {
      pin.release();
    }
  }

  private update(changed: Partial<SenderReport>): void {
    this.report &&= { ...this.report, ...changed };
  }
}

function outOfTurn(): SqlError {
  return new SqlError('protocol_violation', 'replication request out of turn');
}
