import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withFollowers, withoutVoter } from '../../src/failover/amendments.ts';
import { type Ballot, type Charter, clashOf, type Member } from '../../src/failover/cluster-state.ts';
import { Deadline, now } from '../../src/failover/deadline.ts';
import { charterOf, decide, type Vacancy } from '../../src/failover/election.ts';
import { VacancyWatch } from '../../src/failover/vacancy-watch.ts';
import { forkOf } from '../../src/replication/lineage.ts';

const gateway = (node: string) => ({ node, address: `${node}:5433` });
const CHARTER: Charter = {
  cluster: 'ours',
  epoch: 3,
  primary: 'a',
  voters: ['a', 'b', 'c'].map(gateway),
  copies: 0,
  floor: { epoch: 3, position: 10n },
};
const FRESH: Vacancy = { isEarly: false, hasLastedALease: false, isOverdue: false };
const SETTLED = { ...FRESH, hasLastedALease: true };
const OVERDUE = { ...SETTLED, isOverdue: true };
const RESTARTED = { isWitness: false };
const EMPTY = { cluster: undefined, knownEpoch: 0, rank: { epoch: 0, position: 0n }, ...RESTARTED };

function at(node: string, position: number, more: Partial<Ballot> = {}): Member {
  const flags = { wasPrimary: false, isWitness: true, isWhole: true, isForced: false };
  const rank = { epoch: 3, position: BigInt(position) };
  return { ...gateway(node), ballot: { round: 3, cluster: 'ours', rank, knownEpoch: 3, ...flags, ...more } };
}

function winnerOf(members: Member[], charter: Partial<Charter> | 'none' = {}, vacancy = FRESH) {
  const outcome = decide({ members, charter: charter === 'none' ? undefined : { ...CHARTER, ...charter } }, vacancy);
  return 'winner' in outcome ? outcome.winner.node : undefined;
}

describe('succession', () => {
  test('the most advanced replica wins, and an epoch outranks a position', () => {
    expect(winnerOf([at('b', 20), at('c', 21)])).toBe('c');
    expect(winnerOf([at('b', 20), at('c', 99, { rank: { epoch: 2, position: 99n } })])).toBe('b');
  });

  test('a tie goes to whole tables, then to the chosen successor, then to the last primary', () => {
    const [a, b, c] = [at('a', 20), at('b', 20), at('c', 20)];
    expect(winnerOf([at('b', 20, { isWhole: false }), c], { successor: 'b' })).toBe('c');
    expect(winnerOf([a, b, c], { successor: 'c' })).toBe('c');
    expect(winnerOf([a, b, c], { primary: 'b' })).toBe('b');
  });

  test('it waits for a voter that is up and has not stood still in this round', () => {
    expect(winnerOf([at('b', 20), gateway('c')])).toBeUndefined();
    expect(winnerOf([at('b', 20), at('c', 30, { round: 2 })])).toBeUndefined();
    expect(winnerOf([at('b', 20), gateway('c')], {}, OVERDUE)).toBe('b');
    expect(winnerOf([at('b', 20), gateway('newcomer')])).toBe('b');
  });

  test('an empty, stale, foreign or unknown node never wins', () => {
    for (const member of [at('b', 0, EMPTY), at('b', 9), at('b', 99, { cluster: 'theirs' }), at('d', 99)]) {
      expect(winnerOf([member], {}, OVERDUE)).toBeUndefined();
    }
  });

  test('a primary whose files were put back does not win', () => {
    expect(winnerOf([at('a', 9, RESTARTED)], {}, OVERDUE)).toBeUndefined();
    expect(winnerOf([at('a', 9), at('b', 12)], { copies: 1 }, OVERDUE)).toBeUndefined();
  });

  test('after a restart of all, replicas wait for the last primary', () => {
    const [b, c] = [at('b', 20, RESTARTED), at('c', 20, RESTARTED)];
    expect(winnerOf([b, c], {}, SETTLED)).toBeUndefined();
    expect(winnerOf([b], {}, OVERDUE)).toBeUndefined();
    expect(winnerOf([b, c], {}, OVERDUE)).toBe('b');
    expect(winnerOf([at('a', 25, RESTARTED)])).toBe('a');
  });

  test('after a clean stop, any node with the last commit goes on alone', () => {
    expect(winnerOf([at('b', 10, RESTARTED)], { isReleased: true, copies: 1 })).toBe('b');
    expect(winnerOf([at('b', 9)], { isReleased: true })).toBeUndefined();
  });

  test('a key that goes early is waited out, unless its owner has stood still', () => {
    const early = { ...FRESH, isEarly: true };
    expect(winnerOf([at('b', 20, { isForced: true })], {}, early)).toBeUndefined();
    expect(winnerOf([at('b', 20)], {}, { ...early, hasLastedALease: true })).toBe('b');
    expect(winnerOf([at('a', 20), at('b', 20)], {}, early)).toBe('a');
  });

  test('force wins without a quorum, and promises no copies', () => {
    const state = { charter: { ...CHARTER, copies: 1 }, members: [at('b', 5, { isForced: true })] };
    const { winner } = decide(state, FRESH) as never;
    expect(charterOf(winner, state, 1)).toMatchObject({ epoch: 4, primary: 'b', copies: 0 });
    expect(winnerOf([at('b', 0, { ...EMPTY, isForced: true })])).toBeUndefined();
  });

  test('with synchronous replicas, a winner has every acknowledged commit, and enough voters give one', () => {
    const replica = fc.record({ position: fc.integer({ min: 10, max: 20 }), isUp: fc.boolean() });
    const property = fc.property(fc.array(replica, { minLength: 1, maxLength: 6 }), fc.nat(), (replicas, pick) => {
      const copies = 1 + (pick % replicas.length);
      const acknowledged = replicas.map(({ position }) => position).sort((x, y) => y - x)[copies - 1];
      const voters = ['a', ...replicas.keys()].map((node) => gateway(String(node)));
      const members = replicas.flatMap(({ position, isUp }, index) => (isUp ? at(String(index), position) : []));
      const winner = winnerOf(members, { voters, copies }, OVERDUE);
      expect(winner !== undefined).toBe(members.length >= voters.length - copies);
      if (winner) expect(replicas[Number(winner)].position).toBeGreaterThanOrEqual(acknowledged);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('founding', () => {
  const fresh = (node: string, position: number, more = {}) => at(node, position, { round: 0, ...more });
  const founderOf = (...members: Member[]) => winnerOf(members, 'none', SETTLED);

  test('empty gateways choose one of themselves after a lease', () => {
    const members = [fresh('c', 0, EMPTY), fresh('b', 0, EMPTY)];
    expect(winnerOf(members, 'none')).toBeUndefined();
    expect(founderOf(...members)).toBe('b');
  });

  test('data wins over emptiness, and replicas wait for their primary', () => {
    expect(founderOf(fresh('a', 0, EMPTY), fresh('b', 20))).toBeUndefined();
    expect(founderOf(fresh('a', 0, EMPTY), fresh('b', 20), fresh('c', 20, { wasPrimary: true }))).toBe('c');
  });

  test('nobody wins among unrelated primaries, or beside word of a later one', () => {
    const primary = fresh('a', 20, { wasPrimary: true });
    expect(founderOf(primary, fresh('b', 9, { wasPrimary: true, cluster: 'theirs' }))).toBeUndefined();
    expect(founderOf(primary, fresh('b', 9, { knownEpoch: 4 }))).toBeUndefined();
  });

  test('the epoch goes on from that of the data', () => {
    const state = { members: [fresh('a', 20, { wasPrimary: true })] };
    const { winner } = decide(state, SETTLED) as never;
    expect(charterOf(winner, state, 1)).toMatchObject({ epoch: 4, voters: [gateway('a')], copies: 0 });
  });
});

describe('the charter', () => {
  const following = (members, confirmed: Record<string, bigint>) => ({
    members,
    confirmed: new Map(Object.entries(confirmed)),
    start: 20n,
    synchronousReplicas: 1,
  });
  const nodesOf = (charter?: Charter) => charter?.voters.map(({ node }) => node).join('');

  test('a member votes once it has confirmed, and copies are promised once they exist', () => {
    const members = ['a', 'd', 'e'].map(gateway);
    const behind = withFollowers(CHARTER, following(members, { d: 19n, outsider: 30n }));
    expect([nodesOf(behind), behind.copies]).toEqual(['abcd', 0]);
    expect(withFollowers(CHARTER, following(members, { d: 20n })).copies).toBe(1);
  });

  test('a voter leaves only when others hold what it has confirmed', () => {
    const charter = { ...CHARTER, copies: 1 };
    expect(withoutVoter(charter, 'b', following([], { b: 30n, c: 29n }))).toBeUndefined();
    expect(withoutVoter(charter, 'b', following([], { c: 19n }))).toBeUndefined();
    expect(nodesOf(withoutVoter(charter, 'b', following([], { b: 30n, c: 30n })))).toBe('ac');
  });

  test('a new folder at an old address takes the place of the old one', () => {
    const members = [gateway('a'), { ...gateway('b'), node: 'd' }];
    expect(nodesOf(withFollowers({ ...CHARTER, copies: 1 }, following(members, { d: 20n })))).toBe('acd');
  });
});

test('a gateway stays out beside one that has its folder or its address', () => {
  const [first, namesake] = [gateway('a'), { ...gateway('a'), node: 'b' }];
  expect(clashOf({ ...first, address: 'b:5433' }, [first])).toContain('a copy of this data folder');
  expect(clashOf(namesake, [first])).toContain('another gateway advertises a:5433');
  expect([clashOf(first, [first, namesake]), clashOf(gateway('c'), [first])]).toEqual([undefined, undefined]);
});

describe('time', () => {
  function stopClock() {
    const clock = { ms: 0 };
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => clock.ms);
    onTestFinished(() => spy.mockRestore());
    return clock;
  }

  test('a deadline passes without any timer, and a late renewal does not bring it back', () => {
    const clock = stopClock();
    const deadline = new Deadline(now(), 1e9, () => {});
    onTestFinished(() => deadline.end('the test is over'));
    clock.ms = 0.9e9;
    deadline.extend(now());
    clock.ms = 1.8e9;
    expect(deadline.isAhead).toBe(true);
    clock.ms = 1.9e9;
    deadline.extend(now());
    expect(deadline.isAhead).toBe(false);
  });

  test('a vacancy is early if the lease had time left', () => {
    const clock = stopClock();
    const watch = new VacancyWatch(5000);
    watch.seePrimary(0, 4);
    clock.ms = 400;
    expect(watch.seeNone(1)).toEqual({ ...FRESH, isEarly: true });
    clock.ms = 5400;
    expect(watch.seeNone(1)).toEqual({ ...SETTLED, isEarly: true });
    watch.seePrimary(5400, 1);
    clock.ms = 6400;
    expect(watch.seeNone(2)).toEqual(FRESH);
  });
});

test('two histories part where either left their last common term', () => {
  const lineage = (...terms: [string, bigint][]) => ({
    cluster: 'ours',
    terms: terms.map(([id, after], index) => ({ id, after, epoch: index + 1 })),
  });
  const theirs = lineage(['x', 0n], ['y', 10n]);
  expect(forkOf(lineage(['x', 0n]), 8n, theirs)).toBe(8n);
  expect(forkOf(lineage(['x', 0n]), 15n, theirs)).toBe(10n);
  expect(forkOf(lineage(['x', 0n], ['z', 7n]), 9n, theirs)).toBe(7n);
  expect(forkOf(lineage(['x', 0n], ['z', 9n]), 9n, theirs)).toBe(9n);
  expect(forkOf(theirs, 15n, theirs)).toBe(15n);
  expect(forkOf(lineage(['w', 0n]), 15n, theirs)).toBe(0n);
});
