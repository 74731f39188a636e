// A load that is read ahead in segments must give what it gives when it is read in order.
import type { CopyStmt } from '@pgsql/types';
import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { BLOCK_ROWS, ColumnBlock } from '../../src/engine/columns/column-block.ts';
import { readCopyOptions } from '../../src/session/copy/copy-options.ts';
import { LineReader } from '../../src/session/copy/line-reader.ts';
import { readInto } from '../../src/session/copy/row-reader.ts';
import { SegmentReader, segmentFormatOf } from '../../src/session/copy/segments/segment-reader.ts';
import { SegmentThread } from '../../src/session/copy/segments/segment-thread.ts';
import { parseStatementsSync } from '../../src/sql/parse/parse-fragment.ts';
import { loadParser } from '../../src/sql/parse/parse-sql.ts';
import { NO_TYPMOD, TYPE } from '../../src/types/sql-type.ts';
import { eventually } from '../support/eventually.ts';
import { context as defaults } from '../types/type-context.ts';

const MOOD = { oid: 20_000, typmod: NO_TYPMOD, isEnum: true } as const;
const TYPES = [TYPE.int4, TYPE.text, TYPE.timestamptz, MOOD];
const LABELS = ['sad', 'glad'].map((label, index) => ({ oid: 20_001 + index, label }));
const TARGET = {
  table: 't',
  columns: TYPES.map((type, index) => ({ name: `c${index}`, type })),
  context: {
    ...defaults,
    format: { ...defaults.format, timeZone: 'America/New_York' },
    types: { ...defaults.types, enumLabels: () => LABELS },
  },
};
const IN_ORDER = { firstBytes: 0, segmentBytes: 0, threads: 0 };
const CHUNK_BYTES = 9000;

beforeAll(loadParser);

function csvOptions() {
  const [node] = parseStatementsSync('COPY t FROM STDIN CSV');
  return readCopyOptions((node as { CopyStmt: CopyStmt }).CopyStmt, undefined);
}

async function load(data: Buffer, sizes) {
  const reader = new LineReader(TARGET, csvOptions());
  const blocks = [new ColumnBlock(TYPES)];
  const sink = {
    get block() {
      return blocks[blocks.length - 1];
    },
    async makeRoom() {
      if (sink.block.isFull) blocks.push(new ColumnBlock(TYPES));
    },
    async add(rows) {
      for (const row of rows) {
        await sink.makeRoom();
        sink.block.add(row);
      }
    },
  };
  async function* chunks() {
    for (let start = 0; start < data.length; start += CHUNK_BYTES) yield data.subarray(start, start + CHUNK_BYTES);
  }
  try {
    await readInto(sink, chunks(), reader, sizes);
  } catch ({ code, message, fields }) {
    return { code, message, context: fields?.context };
  }
  const rowCount = blocks.reduce((sum, block) => sum + block.rowCount, 0);
  const contents = blocks.flatMap(({ columns }) =>
    columns.map(({ buffer, length, validity }) =>
      Buffer.concat([buffer.subarray(0, length), validity]).toString('hex'),
    ),
  );
  return { rowCount, lastLine: reader.lineOf(rowCount), contents };
}

/** With none to spare, the gateway's own thread reads every segment. */
async function withoutThreads(run: () => Promise<void>) {
  const starting = vi.spyOn(SegmentThread, 'startSome').mockReturnValue([]);
  await run().finally(() => starting.mockRestore());
}

const plainLine = (n: number) => `${n},${n % 7 ? `é${n}` : ''},${n % 5 ? '2024-03-10 12:00:00' : ''},glad`;
const ODD_LINES = [
  '1,"a break\n2,looks plain,,sad\n3,so does this,,sad\nends",,sad',
  `4,${'long'.repeat(200)},,`,
  '5,"a ""quote""",March 1 2024,sad',
];
const LAST_LINES = ['\\.', 'x,,,', '1,,,angry', '1,\0,,', '1,,,sad\r', '1,"open,,'];

test('segments give the same rows, line numbers and errors, wherever they are cut', () =>
  withoutThreads(async () => {
    const line = fc.oneof({ weight: 6, arbitrary: fc.nat(999).map(plainLine) }, fc.constantFrom(...ODD_LINES));
    const lines = fc.array(line, { minLength: 20, maxLength: 60 });
    const parts = [lines, fc.option(fc.constantFrom(...LAST_LINES), { freq: 2 }), lines] as const;
    const property = fc.asyncProperty(
      ...parts,
      fc.constantFrom('\n', '\r\n'),
      fc.integer({ min: 30, max: 600 }),
      async (before, last, after, lineEnd, segmentBytes) => {
        const first = Array.from({ length: 400 }, (_, n) => plainLine(n));
        const data = Buffer.from([...first, ...before, ...(last ? [last] : []), ...after].join(lineEnd));
        expect(await load(data, { firstBytes: 1, segmentBytes, threads: 1 })).toEqual(await load(data, IN_ORDER));
      },
    );
    await fc.assert(property, { seed: 21, numRuns: 60 });
  }));

test("a segment's rows are shared between two blocks", () =>
  withoutThreads(async () => {
    const rowCount = BLOCK_ROWS + 5000;
    const data = Buffer.from(Array.from({ length: rowCount }, (_, n) => `${plainLine(n)}\n`).join(''));
    const loaded = await load(data, { firstBytes: 1, segmentBytes: 100_003, threads: 1 });
    expect(loaded.rowCount).toBe(rowCount);
    expect(JSON.stringify(loaded) === JSON.stringify(await load(data, IN_ORDER))).toBe(true);
  }));

test('another thread reads a segment as this one does', async () => {
  const format = segmentFormatOf(TARGET, csvOptions());
  const [thread] = SegmentThread.startSome(1, format);
  try {
    await eventually(() => expect(thread.isFree).toBe(true));
    const text = `${plainLine(1)}\n${plainLine(35)}\n${ODD_LINES[0]}\n`;
    const segment = await thread.read(new TextEncoder().encode(text));
    expect(segment).toEqual(new SegmentReader(format).read(new TextEncoder().encode(text)));
    expect(segment.leading.rows.rowCount).toBe(2);
  } finally {
    await thread.close();
  }
});
