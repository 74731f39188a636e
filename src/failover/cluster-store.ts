import { deserializeMetadata, serializeMetadata } from '../metastore/serialize.ts';
import type { Charter, ClusterState, Leader, Member } from './cluster-state.ts';
import type { Change, Entry, Etcd, LeaseId } from './etcd/etcd.ts';

type Stored<Value> = Value & Pick<Entry, 'revision' | 'lease'>;

/** The cluster's keys at one moment. */
export interface View extends ClusterState {
  readonly charterRevision?: string;
  readonly leader?: Stored<Leader>;
  readonly members: readonly Stored<Member>[];
}

/** One cluster's keys in etcd. A change is made only if the leader and the charter are still those of the view. */
export class ClusterStore {
  private readonly folder: string;
  private readonly leaderKey: string;
  private readonly charterKey: string;

  constructor(
    private readonly etcd: Etcd,
    clusterName: string,
  ) {
    this.folder = `/sluice/${clusterName}`;
    this.leaderKey = `${this.folder}/leader`;
    this.charterKey = `${this.folder}/charter`;
  }

  async read(): Promise<View> {
    const entries = await this.etcd.list(this.folder);
    const charter = entries.find(({ key }) => key === this.charterKey);
    const leader = entries.find(({ key }) => key === this.leaderKey);
    return {
      charter: charter && deserializeMetadata<Charter>(charter.value),
      charterRevision: charter?.revision,
      leader: leader && stored<Leader>(leader),
      members: entries.filter(({ key }) => key.startsWith(this.memberKey(''))).map(stored<Member>),
    };
  }

  async isLedUnder(lease: LeaseId): Promise<boolean> {
    return (await this.etcd.get(this.leaderKey))?.lease === lease;
  }

  /** Writes nothing if the view has the same, since etcd keeps every revision until it is compacted. */
  async announce(view: View, member: Member, lease: LeaseId): Promise<boolean> {
    const known = view.members.find(({ node }) => node === member.node);
    const isSame = known?.lease === lease && serializeMetadata(known.ballot) === serializeMetadata(member.ballot);
    if (isSame) return false;
    await this.etcd.change({}, [{ key: this.memberKey(member.node), value: serializeMetadata(member), lease }]);
    return true;
  }

  lead(view: View, charter: Charter, leader: Leader, lease: LeaseId): Promise<boolean> {
    return this.change(view, charter, { key: this.leaderKey, value: serializeMetadata(leader), lease });
  }

  amend(view: View, charter: Charter): Promise<boolean> {
    return this.change(view, charter);
  }

  release(view: View, charter?: Charter): Promise<boolean> {
    return this.change(view, charter, { key: this.leaderKey });
  }

  private change(view: View, charter: Charter | undefined, ...others: Change[]): Promise<boolean> {
    const expected = { [this.leaderKey]: view.leader?.revision, [this.charterKey]: view.charterRevision };
    const own = charter ? [{ key: this.charterKey, value: serializeMetadata(charter) }] : [];
    return this.etcd.change(expected, [...own, ...others]);
  }

  private memberKey(node: string): string {
    return `${this.folder}/members/${node}`;
  }
}

function stored<Value>({ value, revision, lease }: Entry): Stored<Value> {
  return { ...deserializeMetadata<Value>(value), revision, lease };
}
