import { expect, test } from 'vitest';
import { judge, type Sample } from '../../bench/soak/verdict.ts';

const MIB = 1024 * 1024;
const MEMORY = { resident: 400 * MIB, heap: 50 * MIB, buffers: 20 * MIB };
const AT_REST = { ...MEMORY, handles: 30, threads: 140, resources: 5, temporaryFiles: 0, connections: 0, locks: 0 };

test.each<[string, (index: number) => Partial<Sample>, string[]]>([
  ['warming up', (index) => ({ heap: Math.min(index, 6) * 10 * MIB }), []],
  ['one spike', (index) => ({ resident: (index === 17 ? 900 : 400) * MIB }), []],
  ['a slow leak of memory', (index) => ({ heap: (50 + index) * MIB }), ['heap']],
  ['a leak of handles', (index) => ({ handles: 30 + index }), ['file handles']],
  ['one file that stays', () => ({ temporaryFiles: 1 }), ['temporary files']],
])('the soak judges %s', (_what, changeAt, growing) => {
  const verdicts = judge(Array.from({ length: 18 }, (_, index) => ({ ...AT_REST, ...changeAt(index) })));
  expect(verdicts.filter(({ isFlat }) => !isFlat).map(({ measure }) => measure.title)).toEqual(growing);
});
