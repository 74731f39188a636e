import { expect, test } from 'vitest';
import { Tail } from '../../src/streams/tail.ts';

function tailOf(...runs: [first: number, count: number][]) {
  const tail = new Tail();
  for (const [first, count] of runs) {
    const rows = Array.from({ length: count }, (_, index) => [first + index]);
    tail.add({ firstOffset: BigInt(first), rows, columnNumbers: [1] });
  }
  return tail;
}

function valuesFrom(tail: Tail, from: number, count = 100) {
  return tail.read(BigInt(from), count).flatMap(({ rows }) => rows.flat());
}

test('a read joins runs, and stops at its count or at a hole', () => {
  const tail = tailOf([2, 2], [4, 2], [8, 1]);
  expect([1, 3, 6, 8, 9].map((from) => valuesFrom(tail, from))).toEqual([[], [3, 4, 5], [], [8], []]);
  expect(valuesFrom(tail, 3, 2)).toEqual([3, 4]);
});

test('it forgets what all have read, and then the oldest runs until it fits', () => {
  const tail = tailOf([0, 2], [2, 2], [4, 2]);
  const bytesOfRun = tail.bytes / 3;
  tail.trim(3n, tail.bytes);
  expect([valuesFrom(tail, 1), valuesFrom(tail, 3)]).toEqual([[], [3, 4, 5]]);
  tail.trim(3n, bytesOfRun);
  expect([valuesFrom(tail, 3), valuesFrom(tail, 4), tail.bytes]).toEqual([[], [4, 5], bytesOfRun]);
});
