import { expect, test } from 'vitest';
import { Counters } from '../../src/changes/counters.ts';
import type { Snapshot } from '../../src/metastore/snapshot.ts';
import { freeSlot, Slots } from '../../src/writers/slots.ts';

const [ALICE, BOB, CAROL, DROPPED] = [1, 2, 3, 4];
const snapshot = { find: (role: number) => (role === DROPPED ? undefined : {}) } as Snapshot;
const [NOW, OLD, OLDER] = [0, 2, 3].map((hours) => Date.now() - hours * 3_600_000);

function allot(role: number, held: ([role: number, wroteAt: number] | undefined)[], locked = 0) {
  const counters = held.map((writer, index) => ({
    ...freeSlot(-1 - index),
    writer: writer && { role: writer[0], id: `w${index}`, wroteAt: writer[1] },
  }));
  const slots = new Slots(new Counters(counters), { slots: 3, slotsForUser: 2, retentionMs: 3_600_000 });
  return slots.allot(role, snapshot, (storage) => storage !== locked);
}

test('a writer gets a free slot, or else the one that has been unused longest', () => {
  expect(allot(CAROL, [[ALICE, OLD], undefined])).toBe(-2);
  expect(allot(CAROL, [[ALICE, OLD], undefined], -2)).toBe(-3);
  expect(
    allot(CAROL, [
      [ALICE, OLD],
      [BOB, OLDER],
      [BOB, NOW],
    ]),
  ).toBe(-2);
  expect(
    allot(CAROL, [
      [ALICE, NOW],
      [BOB, NOW],
      [DROPPED, NOW],
    ]),
  ).toBe(-3);
  expect(
    allot(ALICE, [
      [ALICE, NOW],
      [ALICE, OLD],
    ]),
  ).toBe(-2);
});

test('no writer that is in use loses its slot', () => {
  expect(() =>
    allot(CAROL, [
      [ALICE, NOW],
      [BOB, NOW],
      [BOB, NOW],
    ]),
  ).toThrow('the server can have at most 3 writers');
  expect(() =>
    allot(ALICE, [
      [ALICE, NOW],
      [ALICE, NOW],
      [BOB, OLD],
    ]),
  ).toThrow('a user can have at most 2 writers');
});
