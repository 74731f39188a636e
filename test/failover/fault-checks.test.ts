import { expect, test } from 'vitest';
import { overlaps } from './faults/checks.ts';

const write = (server: string, epoch: number, sentAt: number, answeredAt: number) => ({
  ...{ id: sentAt, turn: sentAt },
  ...{ server, epoch, sentAt, answeredAt },
});

test('the fault test tells a late answer from a second primary', () => {
  const successor = write('b', 2, 10, 11);
  expect(overlaps([successor, write('a', 1, 5, 20)])).toEqual([]);
  expect(overlaps([successor, write('a', 1, 12, 20)])).toEqual([
    'an old primary acknowledged 1 writes after epoch 2 began',
  ]);
  expect(overlaps([successor, write('a', 2, 5, 20)])).toEqual(['two gateways acknowledged writes in epoch 2']);
});
