import { setTimeout as sleep } from 'node:timers/promises';
import { required } from '../errors/assert.ts';
import { SqlError } from '../errors/sql-error.ts';
import { formatLsn } from '../functions/replication/lsn.ts';
import { ROOT_OID } from '../metastore/objects.ts';
import { epochOf, forkOf, type Lineage } from '../replication/lineage.ts';
import type { ReplicationNotes } from '../replication/notes.ts';
import { unreplicatedTables } from '../replication/primary/unreplicated-tables.ts';
import { type Ballot, type Leader, rankAt } from './cluster-state.ts';
import { REPLY_GRACE_MS } from './limits.ts';
import { splitAddress } from './options.ts';
import { type FailoverParts, report } from './parts.ts';
import { saveUnreplicated } from './unreplicated-file.ts';

const REPLY_POLL_MS = 20;

/** A gateway while it is not the primary: it follows one, or stands still for an election. */
export class StandbyRole {
  /** The connection that has asked for a switchover, and awaits its answer. */
  spared: number | undefined;
  private followedEpoch: number | undefined;
  private wasPrimary: boolean;
  private isWitness = false;
  /** Its connections were opened on a primary, and their temporary objects have OIDs that the next one will use. */
  private hasPrimarySessions = false;

  constructor(private readonly parts: FailoverParts) {
    const notes: ReplicationNotes = parts.database.log.stored.notes;
    this.wasPrimary = parts.database.log.stored.position > 0n && !notes.isReplica;
  }

  notePromotion(): void {
    this.wasPrimary = true;
    this.isWitness = true;
    this.hasPrimarySessions = true;
  }

  /** From here on its position stands still, and it confirms nothing more to an old primary. */
  async standStill(round: number, isForced: boolean): Promise<Ballot> {
    const { database, replication } = this.parts;
    const { state } = replication;
    await this.stopFollowing();
    const position = await database.committer.settledPosition();
    const hasData = state.lineage !== undefined && database.snapshot().children(ROOT_OID, 'role').length > 0;
    return {
      round,
      cluster: hasData ? state.lineage?.cluster : undefined,
      rank: rankAt(state.lineage, position),
      knownEpoch: state.lineage ? epochOf(state.lineage) : 0,
      wasPrimary: this.wasPrimary,
      isWitness: this.isWitness,
      isWhole: !replication.requireReplica().awaitsTables && ![...state.marks.values()].includes('diverged'),
      isForced,
    };
  }

  async follow({ address, epoch }: Leader, lineage: Lineage, isVoter: boolean): Promise<void> {
    const { replication, options } = this.parts;
    const replica = replication.requireReplica();
    if (this.followedEpoch === epoch) {
      this.isWitness ||= replica.isConnected;
      return;
    }
    await this.stopFollowing();
    if (this.hasPrimarySessions) await this.disconnectClients();
    await replication.state.save({ isElected: true });
    await this.setAsideOwnChanges(lineage, isVoter);
    await replica.follow({ ...options.login, ...required(splitAddress(address), "the primary's address") });
    this.followedEpoch = epoch;
    this.wasPrimary = false;
    report(this.parts, 'info', 'follow', `following ${address}, the primary of epoch ${epoch}`);
  }

  private async stopFollowing(): Promise<void> {
    if (this.followedEpoch === undefined) return;
    const replica = this.parts.replication.requireReplica();
    this.isWitness ||= replica.isConnected;
    await replica.follow(undefined);
    this.followedEpoch = undefined;
    this.parts.replication.state.awaitsFreshCopy = false;
  }

  /** A history that parted from the cluster's before this node joined it is left alone, for the primary to refuse. */
  private async setAsideOwnChanges(theirs: Lineage, isVoter: boolean): Promise<void> {
    const { database, replication, dataDirectory } = this.parts;
    const { state } = replication;
    if (!state.lineage) return;
    const position = await database.committer.settledPosition();
    const fork = forkOf(state.lineage, position, theirs);
    const mustCopy = fork < position ? isVoter : (await unreplicatedTables(database)).length > 0;
    if (!mustCopy) return;
    const file = await saveUnreplicated(database, dataDirectory, {
      fork,
      epoch: rankAt(state.lineage, position).epoch,
    });
    const span = `from ${formatLsn(fork)} to ${formatLsn(position)}`;
    report(this.parts, 'warn', 'rewind', `what the new primary lacks, ${span}, is kept in ${file}; copying afresh`);
    // This keeps new connections out, whose snapshots would be of the history that is about to go.
    state.awaitsFreshCopy = true;
    await this.disconnectClients();
  }

  private async disconnectClients(): Promise<void> {
    const gateway = await this.parts.gateway;
    const { activity } = gateway;
    const reason = new SqlError('admin_shutdown', 'terminating connection because another server is now the primary', {
      hint: 'Connect again, with target_session_attrs=read-write to write.',
    });
    for (let waited = 0; this.spared !== undefined && waited < REPLY_GRACE_MS; waited += REPLY_POLL_MS) {
      if (activity.backend(this.spared)?.state !== 'active') this.spared = undefined;
      await sleep(REPLY_POLL_MS);
    }
    const processIds = activity.backends().map(({ processId }) => processId);
    for (const processId of processIds) gateway.evict(processId, reason);
    await Promise.all(processIds.map((processId) => activity.terminate(processId)));
    this.spared = undefined;
    this.hasPrimarySessions = false;
  }
}
