import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeField } from '../../src/client/values/copy-text.ts';
import { encoderFor } from '../../src/client/values/encode.ts';
import { LineBuffer } from '../../src/client/values/line-buffer.ts';
import { PreciseDate } from '../../src/client/values/times.ts';
import { fieldWriterFor } from '../../src/client/values/write-field.ts';
import { OID } from '../../src/types/sql-type.ts';

const decimals = fc.tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(7));
const values = fc.oneof(
  fc.double(),
  fc.integer(),
  decimals.map(([units, digits, scale]) => (units % 10 ** digits) / 10 ** scale),
  fc.constantFrom(-0, 2 ** 31 - 1, 2 ** 31, 0.00001, 0.000001, 2147483646.99999),
  fc.string({ unit: fc.constantFrom(...'ab \\\t\n\0é😀\x7f'), maxLength: 5 }),
  fc.string({ minLength: 90, maxLength: 300 }),
  fc.date(),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n }).map((nanoseconds) => new PreciseDate(nanoseconds)),
);

function outcomeOf(run: () => string) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

test('a field that goes straight to bytes has the text, or the error, that its encoder gives', () => {
  const samples = fc.sample(values, { seed: 1, numRuns: 2000 });
  for (const oid of [OID.int8, OID.float8, OID.text, OID.timestamp, OID.timestamptz, OID.date, OID.jsonb]) {
    const [write, encode] = [fieldWriterFor(oid), encoderFor(oid)];
    const written = (value: unknown) => {
      const line = new LineBuffer();
      write(value, line);
      return line.content.toString();
    };
    expect(samples.map((value) => String(outcomeOf(() => written(value))))).toEqual(
      samples.map((value) => String(outcomeOf(() => escapeField(encode(value))))),
    );
  }
});
