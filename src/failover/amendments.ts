// How a primary keeps the charter true as replicas come, go and catch up. No I/O.
import type { Position } from '../engine/engine.ts';
import { type Charter, type Gateway, isAmong } from './cluster-state.ts';

export interface Following {
  readonly members: readonly Gateway[];
  /** What each replica has confirmed to this primary. */
  readonly confirmed: ReadonlyMap<string, Position>;
  /** Every commit that an earlier primary acknowledged lies before it. */
  readonly start: Position;
  readonly synchronousReplicas: number;
}

/** One more voter makes an election ask one more node, so adding is always safe. */
export function withFollowers(charter: Charter, following: Following): Charter {
  const { members, confirmed, start, synchronousReplicas } = following;
  const present = members
    .filter(({ node }) => confirmed.has(node) || isAmong(charter.voters, node))
    .map(({ node, address }) => ({ node, address }));
  const absent = charter.voters.filter(({ node }) => !isAmong(present, node));
  let amended: Charter = { ...charter, voters: [...present, ...absent].sort((a, b) => (a.node < b.node ? -1 : 1)) };
  // A gateway that has lost its folder comes back as a new node at the old address.
  for (const { node, address } of absent) {
    if (present.some((other) => other.address === address)) amended = withoutVoter(amended, node, following) ?? amended;
  }
  const isCovered = holderCount(amended, confirmed, start) >= synchronousReplicas;
  return isCovered ? { ...amended, copies: synchronousReplicas } : amended;
}

/** Undefined until enough of the others hold every commit that may have been acknowledged on this one's word. */
export function withoutVoter(charter: Charter, node: string, { confirmed, start }: Following): Charter | undefined {
  const amended = { ...charter, voters: charter.voters.filter((voter) => voter.node !== node) };
  const positions = [start, confirmed.get(node) ?? start];
  return positions.every((position) => holderCount(amended, confirmed, position) >= charter.copies)
    ? amended
    : undefined;
}

function holderCount({ voters }: Charter, confirmed: Following['confirmed'], position: Position): number {
  return voters.filter(({ node }) => (confirmed.get(node) ?? -1n) >= position).length;
}
