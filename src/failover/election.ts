// Who is to be the primary. Every gateway works it out from the same keys, and etcd lets only one claim succeed. No I/O.
import { formatLsn } from '../functions/replication/lsn.ts';
import { type Ballot, type Charter, type ClusterState, compareRanks, type Gateway, isAmong } from './cluster-state.ts';

export type Candidate = Gateway & Ballot;

export type Outcome = { readonly winner: Candidate } | { readonly waitingFor: string };

/** What one gateway has seen of the time without a primary. */
export interface Vacancy {
  /** The last primary's key went before its lease was due to end, so it may not know yet. */
  readonly isEarly: boolean;
  readonly hasLastedALease: boolean;
  readonly isOverdue: boolean;
}

export function decide(state: ClusterState, vacancy: Vacancy): Outcome {
  const { charter, members } = state;
  const candidates = candidatesOf(state);
  const isPrimaryStill = charter !== undefined && (charter.isReleased || isAmong(candidates, charter.primary));
  if (vacancy.isEarly && !vacancy.hasLastedALease && !isPrimaryStill) {
    return { waitingFor: "the end of the last primary's lease" };
  }
  const forced = candidates.filter(({ isForced, cluster }) => isForced && cluster !== undefined);
  const isFounded = charter?.cluster !== undefined;
  const silent = members.filter(
    ({ node }) => !isAmong(candidates, node) && (!isFounded || isAmong(charter.voters, node)),
  );
  if (silent.length > 0 && !vacancy.isOverdue) return { waitingFor: `word from ${addressesOf(silent)}` };
  const chosen = bestOf(forced, charter);
  if (chosen) return { winner: chosen };
  return isFounded ? decideSuccession(charter, candidates, vacancy) : decideFounding(candidates, vacancy);
}

/** The charter with which the winner claims the lead. */
export function charterOf(winner: Candidate, state: ClusterState, synchronousReplicas: number): Charter {
  const { charter } = state;
  const { node, address, rank, isForced } = winner;
  const kept = charter?.cluster === undefined ? undefined : charter;
  const voters = kept?.voters ?? [];
  return {
    cluster: kept?.cluster,
    epoch: Math.max(charter?.epoch ?? 0, ...candidatesOf(state).map(({ knownEpoch }) => knownEpoch)) + 1,
    primary: node,
    voters: isAmong(voters, node) ? voters : [...voters, { node, address }],
    // A greater number holds only once that many replicas have caught up with the winner.
    copies: isForced ? 0 : Math.min(kept?.copies ?? 0, synchronousReplicas),
    floor: rank,
  };
}

function candidatesOf({ charter, members }: ClusterState): Candidate[] {
  const round = charter?.epoch ?? 0;
  return members.flatMap(({ node, address, ballot }) => (ballot?.round === round ? { node, address, ...ballot } : []));
}

/** etcd knows nothing of the data, so gateways that start together get a lease's time to show what they have. */
function decideFounding(candidates: readonly Candidate[], { hasLastedALease }: Vacancy): Outcome {
  if (!hasLastedALease) return { waitingFor: 'other gateways that may have data' };
  const withData = candidates.filter(({ cluster }) => cluster !== undefined);
  if (withData.length === 0) return outcomeOf(bestOf(candidates), 'a gateway');
  const primaries = withData.filter(({ wasPrimary }) => wasPrimary);
  if (new Set(primaries.map(({ cluster }) => cluster)).size > 1) {
    return { waitingFor: `a choice between the unrelated data of ${addressesOf(primaries)}` };
  }
  const latest = bestOf(primaries);
  const kin = withData.filter(({ cluster }) => cluster === latest?.cluster);
  const isReplaced = kin.some(({ knownEpoch }) => knownEpoch > (latest?.knownEpoch ?? 0));
  return outcomeOf(isReplaced ? undefined : bestOf(kin, { primary: latest?.node }), 'the primary of this data');
}

function decideSuccession(charter: Charter, candidates: readonly Candidate[], vacancy: Vacancy): Outcome {
  const { cluster, primary, voters, copies, floor, isReleased } = charter;
  const reachesFloor = ({ rank }: Candidate): boolean => compareRanks(rank, floor) >= 0;
  // A primary that is below its own floor has had its files put back, and cannot speak for what it once held.
  const heard = candidates
    .filter((candidate) => candidate.cluster === cluster && isAmong(voters, candidate.node))
    .filter((candidate) => candidate.node !== primary || reachesFloor(candidate));
  const absent = voters.filter(({ node }) => !isAmong(heard, node));
  const best = bestOf(heard, charter);
  if (!best) return { waitingFor: `a gateway that has the data: ${addressesOf(absent)}` };
  if (isAmong(heard, primary) || (isReleased && reachesFloor(best))) return { winner: best };
  if (copies > 0) {
    // An acknowledged commit is on `copies` + 1 voters, so one of those is here if no more than `copies` are absent.
    if (absent.length <= copies) return { winner: best };
    return { waitingFor: `${absent.length - copies} more of ${addressesOf(absent)}, to lose no acknowledged write` };
  }
  if (!reachesFloor(best)) {
    return { waitingFor: `a gateway that has reached ${formatLsn(floor.position)} in epoch ${floor.epoch}` };
  }
  // After a restart of the whole cluster, the last primary is probably on its way.
  const isWitnessed = heard.some(({ isWitness }) => isWitness);
  if (isWitnessed || (vacancy.isOverdue && absent.length === 1)) return { winner: best };
  return { waitingFor: `${addressesOf(absent)}, which may have later commits` };
}

function bestOf(
  candidates: readonly Candidate[],
  { successor, primary }: Partial<Charter> = {},
): Candidate | undefined {
  const prefer = (left: Candidate, right: Candidate, test: (candidate: Candidate) => boolean): number =>
    Number(test(right)) - Number(test(left));
  return candidates.toSorted(
    (left, right) =>
      compareRanks(right.rank, left.rank) ||
      prefer(left, right, ({ isWhole }) => isWhole) ||
      prefer(left, right, ({ node }) => node === successor) ||
      prefer(left, right, ({ node }) => node === primary) ||
      (left.node < right.node ? -1 : 1),
  )[0];
}

function outcomeOf(winner: Candidate | undefined, waitingFor: string): Outcome {
  return winner ? { winner } : { waitingFor };
}

function addressesOf(gateways: readonly Gateway[]): string {
  return gateways.map(({ address }) => address).join(', ');
}
