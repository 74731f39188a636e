import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtinType } from '../../catalog/types.ts';
import { ByteReader } from '../../src/bytes/byte-reader.ts';
import { ByteWriter } from '../../src/bytes/byte-writer.ts';
import { SqlError } from '../../src/errors/sql-error.ts';
import { codecFor, hasCodec, SCALAR_CODECS } from '../../src/types/codecs.ts';
import { compareValues, formatValue, parseValue, readValue } from '../../src/types/convert.ts';
import { builtinSqlType, NO_TYPMOD, type SqlType, TYPE } from '../../src/types/sql-type.ts';
import type { Value } from '../../src/types/value.ts';
import { valuesOf } from './arbitrary-values.ts';
import samples from './binary-samples.json' with { type: 'json' };
import { context, typeNamed } from './type-context.ts';

const RUNS = { seed: 15, numRuns: 150 };

const enumType: SqlType = { oid: 20000, typmod: NO_TYPMOD, isEnum: true };
const recordType: SqlType = {
  ...TYPE.record,
  fields: [TYPE.text, enumType, typeNamed('_text')].map((type, index) => ({ name: `f${index}`, type })),
};
/** An aclitem has no binary form. */
const SCALARS = [...SCALAR_CODECS.keys()].filter((oid) => oid !== typeNamed('aclitem').oid);
const TYPES: [string, SqlType][] = [
  ...SCALARS.map((oid): [string, SqlType] => [builtinType(oid)?.name ?? '', builtinSqlType(oid)]),
  ...['_text', '_numeric', '_bytea', 'int2vector', 'oidvector'].map((name): [string, SqlType] => [
    name,
    typeNamed(name),
  ]),
  ['an enum', enumType],
  ['a record', recordType],
  ['an array of records', { ...typeNamed('_record'), element: recordType }],
];

const readBytes = (bytes: Buffer, type, given) => readValue(new ByteReader(bytes), type, given);

function binaryOf(value: Value, type: SqlType) {
  const writer = new ByteWriter();
  codecFor(type).writeBinary(value, writer, context);
  return writer.take();
}

/** Whatever is accepted must be a sound value, which can be sent on in both forms. */
function expectValueOrRefusal(read: () => Value, type: SqlType) {
  let value: Value;
  try {
    value = read();
  } catch (error) {
    if (error instanceof SqlError) return;
    throw error;
  }
  const inResults = { ...context, format: { ...context.format, cutsNanoseconds: true as const } };
  expect(formatValue(readBytes(binaryOf(value, type), type, context), type, inResults)).toBe(
    formatValue(value, type, inResults),
  );
}

/** Near misses get further into a reader than noise does. */
function spliced(valid: fc.Arbitrary<Buffer>, noise: fc.Arbitrary<Uint8Array>) {
  return fc.tuple(valid, fc.nat(), fc.nat(2), noise).map(([bytes, position, removed, inserted]) => {
    const start = position % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
  });
}

describe.each(TYPES)('%s', (_name, type) => {
  test('round-trips in text and in binary', () => {
    const property = fc.property(valuesOf(type), (value) => {
      expect(parseValue(formatValue(value, type, context), type, context)).toEqual(value);
      expect(readBytes(binaryOf(value, type), type, context)).toEqual(value);
    });
    fc.assert(property, RUNS);
  });

  test('gives a value or a SQL error for any text', () => {
    const valid = valuesOf(type).map((value) => Buffer.from(formatValue(value, type, context)));
    const noise = fc.string({ maxLength: 3 }).map((text) => Buffer.from(text));
    const texts = fc.oneof(fc.string(), spliced(valid, noise).map(String));
    const property = fc.property(texts, (text) => expectValueOrRefusal(() => parseValue(text, type, context), type));
    fc.assert(property, RUNS);
  });

  test('gives a value or a SQL error for any bytes', () => {
    const valid = valuesOf(type).map((value) => binaryOf(value, type));
    const inputs = fc.oneof(fc.uint8Array({ maxLength: 24 }), spliced(valid, fc.uint8Array({ maxLength: 2 })));
    const property = fc.property(inputs, (bytes) =>
      expectValueOrRefusal(() => readBytes(Buffer.from(bytes), type, context), type),
    );
    fc.assert(property, RUNS);
  });
});

test.each(samples)('$type $text has the binary form that PostgreSQL sends', ({ type: name, text, hex }) => {
  const type = typeNamed(name);
  expect(binaryOf(parseValue(text, type, context), type).toString('hex')).toBe(hex);
  expect(formatValue(readBytes(Buffer.from(hex, 'hex'), type, context), type, context)).toBe(text);
});

test('text compares as its UTF-8 bytes do', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'é', '\uffee', '\u{10000}', '😀'), maxLength: 3 });
  const property = fc.property(texts, texts, (left, right) => {
    expect(compareValues(left, right, TYPE.text, context)).toBe(Buffer.compare(Buffer.from(left), Buffer.from(right)));
  });
  fc.assert(property, RUNS);
});

test('bytes that are left over are refused', () => {
  expect(() => readBytes(Buffer.alloc(5), TYPE.int4, context)).toThrow('incorrect binary data format');
});

test('a type without a codec is refused by name', () => {
  expect(hasCodec(typeNamed('_point'))).toBe(false);
  expect(() => codecFor(typeNamed('_point'))).toThrow('type point is not supported');
});
