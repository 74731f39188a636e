import duckdb from '@duckdb/node-bindings';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ByteWriter } from '../../src/bytes/byte-writer.ts';
import { formatUnscaled } from '../../src/engine/columns/unscaled.ts';
import { storageTypeOf } from '../../src/engine/duckdb/storage-type.ts';
import { ChunkBatch } from '../../src/engine/duckdb/vectors/chunk-batch.ts';
import { logicalTypeOf } from '../../src/engine/duckdb/vectors/logical-type.ts';
import { writeVector } from '../../src/engine/duckdb/vectors/write-vector.ts';
import { batchOfColumns } from '../../src/engine/streams.ts';
import { encodeRows } from '../../src/session/rows/fields.ts';
import { numericTypmod, TYPE, withTypmod } from '../../src/types/sql-type.ts';
import { DATE_INFINITY, TIMESTAMP_INFINITY } from '../../src/types/value.ts';
import { context as defaults } from '../types/type-context.ts';

/** Of every length, and often with zeros at the end. */
const integers = (digits: number) =>
  fc
    .tuple(fc.bigInt(1n - 10n ** BigInt(digits), 10n ** BigInt(digits) - 1n), fc.nat(digits), fc.nat(6))
    .map(([value, kept, zeros]) => ((value % 10n ** BigInt(kept)) / 10n ** BigInt(zeros)) * 10n ** BigInt(zeros));

const decimals = (precision: number, scale: number) => [
  `numeric(${precision},${scale})`,
  withTypmod(TYPE.numeric, numericTypmod({ precision, scale })),
  integers(precision).map((units) => formatUnscaled(units, scale)),
];

const instants = fc.oneof(integers(17), fc.constantFrom(TIMESTAMP_INFINITY, 1710054000000000n, 1710053999999999n));
const prices = fc.tuple(integers(17), fc.nat(8)).map(([units, scale]) => Number(`${units}e-${scale}`));

const CASES = [
  ['bool', TYPE.bool, fc.boolean()],
  ['int2', TYPE.int2, fc.integer({ min: -32768, max: 32767 })],
  ['int4', TYPE.int4, fc.integer()],
  ['int8', TYPE.int8, fc.oneof(integers(18), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))],
  ['float4', TYPE.float4, fc.float()],
  ['float8', TYPE.float8, fc.oneof(fc.double(), prices, fc.constantFrom(0, -0, 1e-4, 1e15))],
  ['text', TYPE.text, fc.string({ maxLength: 80, size: 'max' })],
  ['text beyond ASCII', TYPE.text, fc.string({ unit: 'grapheme' })],
  ['date', TYPE.date, fc.oneof(fc.integer({ min: -2e6, max: 2e8 }), fc.constantFrom(DATE_INFINITY, -DATE_INFINITY))],
  ['timestamp', TYPE.timestamp, instants],
  ['timestamptz', TYPE.timestamptz, instants],
  ...[decimals(9, 3), decimals(10, 1), decimals(12, 2), decimals(18, 4)],
  ...[decimals(4, 2), decimals(9, 0), decimals(12, 5), decimals(18, 18), decimals(38, 12)],
];

const formats = fc.record({
  timeZone: fc.constantFrom('UTC', 'America/New_York', 'Asia/Kolkata'),
  dateStyle: fc.constantFrom('ISO', 'ISO', 'German'),
  extraFloatDigits: fc.constantFrom(1, 3, 0),
});

function encode(batch, type, format, context) {
  const rows = encodeRows(batch, [{ name: 'value', type }], [format], context);
  return Array.from({ length: rows.rowCount }, (_, row) => {
    const writer = new ByteWriter(1);
    rows.writeRow(row, writer);
    return writer.take().toString('latin1');
  });
}

it.each(CASES)("%s is sent from the engine's memory as its codec would send it", (_, type, values) => {
  const column = fc.array(fc.option(values), { minLength: 60, maxLength: 100 });
  fc.assert(
    fc.property(column, formats, fc.constantFrom('text', 'binary'), (cells, settings, format) => {
      const storage = storageTypeOf(type);
      const chunk = duckdb.create_data_chunk([logicalTypeOf(storage)]);
      writeVector(duckdb.data_chunk_get_vector(chunk, 0), storage, cells);
      duckdb.data_chunk_set_size(chunk, cells.length);
      const context = { ...defaults, format: { ...defaults.format, ...settings } };
      const expected = encode(batchOfColumns(cells.length, [cells]), type, format, context);
      expect(encode(new ChunkBatch(chunk, [type]), type, format, context)).toEqual(expected);
    }),
    { seed: 9, numRuns: 30 },
  );
});
