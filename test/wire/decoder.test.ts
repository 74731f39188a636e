import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteReader } from '../../src/bytes/byte-reader.ts';
import { SqlError } from '../../src/errors/sql-error.ts';
import { FatalError } from '../../src/wire/fatal-error.ts';
import { FrameBuffer } from '../../src/wire/frame-buffer.ts';
import { decodeMessage, FRONTEND, readNullableBytes } from '../../src/wire/frontend-messages.ts';
import { decodeStartupPacket } from '../../src/wire/startup-packet.ts';
import { parseOptions } from '../../src/wire/startup-parameters.ts';
import { frame, int32, message, opening } from '../support/wire-messages.ts';

const RUNS = { seed: 20250106, numRuns: 300 };
const MAX_BYTES = 1_000_000;

const text = fc.string({ unit: 'binary' }).map((value) => value.replaceAll('\0', ''));
const buffer = fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from(bytes));
const formats = fc.array(fc.integer({ min: -32768, max: 32767 }), { maxLength: 4 });
const asHex = (value: Buffer) => ({ hex: value.toString('hex') });

/** The bytes of a message with a fixed layout, and what they mean. */
const structured = fc.oneof(
  text.map((sql) => ({ bytes: message.Query(sql), meaning: { kind: 'Query', text: sql } })),
  text.map((reason) => ({ bytes: message.CopyFail(reason), meaning: { kind: 'CopyFail', reason } })),
  fc.tuple(text, text, fc.array(fc.integer({ min: 0, max: 2 ** 32 - 1 }))).map(([name, sql, types]) => ({
    bytes: message.Parse(sql, { statement: name, types }),
    meaning: { kind: 'Parse', name, text: sql, parameterTypes: types },
  })),
  fc
    .tuple(text, text, formats, fc.array(fc.option(buffer)), formats)
    .map(([portal, statement, parameterFormats, parameters, resultFormats]) => ({
      bytes: message.Bind({
        portal,
        statement,
        formats: parameterFormats,
        values: parameters.map((value) => value && asHex(value)),
        results: resultFormats,
      }),
      meaning: { kind: 'Bind', portal, statement, parameterFormats, parameters, resultFormats },
    })),
  fc
    .tuple(fc.constantFrom('Describe', 'Close'), fc.constantFrom('statement', 'portal'), text)
    .map(([kind, target, name]) => ({ bytes: message[kind]({ [target]: name }), meaning: { kind, target, name } })),
  fc.tuple(text, fc.integer()).map(([portal, maxRows]) => ({
    bytes: message.Execute({ portal, maxRows }),
    meaning: { kind: 'Execute', portal, maxRows: Math.max(maxRows, 0) },
  })),
  fc
    .constantFrom('Sync', 'Flush', 'Terminate', 'CopyDone')
    .map((kind) => ({ bytes: message[kind](), meaning: { kind } })),
);
const copyData = buffer.map((data) => ({ bytes: message.CopyData(asHex(data)), meaning: { kind: 'CopyData', data } }));

function decodeStream(stream: Buffer, chunkSizes = [stream.length]) {
  const frames = new FrameBuffer();
  const decoded = [];
  for (let offset = 0, turn = 0; offset < stream.length; turn++) {
    const chunk = stream.subarray(offset, offset + chunkSizes[turn % chunkSizes.length]);
    offset += chunk.length;
    frames.push(chunk);
    for (let next = frames.take(MAX_BYTES); next; next = frames.take(MAX_BYTES)) decoded.push(decodeMessage(next));
  }
  return decoded.map((one) => (one.kind === 'Bind' ? withParameterList(one) : one));
}

function withParameterList({ parameterCount, parameters, ...bind }) {
  const reader = ByteReader.of(parameters);
  const list = Array.from({ length: parameterCount }, () => readNullableBytes(reader));
  expect(reader.remaining).toBe(0);
  return { ...bind, parameters: list };
}

function errorOf(action: () => unknown) {
  try {
    action();
    return undefined;
  } catch (error) {
    return error;
  }
}

test('messages decode to what was encoded, wherever the stream is cut', () => {
  const chunkSizes = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(fc.oneof(structured, copyData)), chunkSizes, (messages, sizes) => {
      const stream = Buffer.concat(messages.map(({ bytes }) => bytes));
      expect(decodeStream(stream, sizes)).toEqual(messages.map(({ meaning }) => meaning));
    }),
    RUNS,
  );
});

test('a body with bytes missing or to spare is fatal', () => {
  fc.assert(
    fc.property(structured, fc.nat(), ({ bytes }, cut) => {
      const [type, body] = [bytes.toString('latin1', 0, 1), bytes.subarray(5)];
      const spoiled = [frame(type, body, Buffer.from([cut]))];
      if (body.length > 0) spoiled.push(frame(type, body.subarray(0, cut % body.length)));
      for (const stream of spoiled) expect(errorOf(() => decodeStream(stream))).toBeInstanceOf(FatalError);
    }),
    RUNS,
  );
});

test('any bytes give a message or an error for the client, and never a bug', () => {
  const flipped = fc.tuple(structured, fc.nat(), fc.nat(255)).map(([{ bytes }, place, value]) => {
    return Buffer.from(bytes).fill(value, place % bytes.length, (place % bytes.length) + 1);
  });
  const framed = fc.tuple(fc.constantFrom(...Object.values(FRONTEND)), buffer).map(([type, body]) => frame(type, body));
  fc.assert(
    fc.property(fc.oneof(buffer, flipped, framed), (bytes) => {
      const errors = [
        errorOf(() => decodeStream(bytes)),
        errorOf(() => decodeStartupPacket(bytes)),
        errorOf(() => decodeStartupPacket(Buffer.concat([int32(3 << 16), bytes]))),
      ];
      expect(errors.filter((error) => error !== undefined && !(error instanceof SqlError))).toEqual([]);
    }),
    { ...RUNS, numRuns: 2000 },
  );
});

test('a start-up message decodes to its parameters', () => {
  const parameters = fc.dictionary(
    text.map((name) => `p${name}`),
    text,
  );
  fc.assert(
    fc.property(parameters, fc.nat(65535), (given, minorVersion) => {
      const frames = new FrameBuffer();
      frames.push(opening.StartupMessage(given, (3 << 16) + minorVersion));
      expect(decodeStartupPacket(frames.takeStartup(MAX_BYTES))).toEqual({
        kind: 'StartupMessage',
        minorVersion,
        parameters: Object.entries(given),
        protocolOptions: [],
      });
    }),
    RUNS,
  );
});

test('options carry any value once it is escaped', () => {
  const setting = fc.tuple(fc.constantFrom('-c ', '-c', '--'), fc.stringMatching(/^[a-z_.]+$/), fc.string());
  fc.assert(
    fc.property(fc.array(setting), (settings) => {
      const words = settings.map(([flag, name, value]) => `${flag}${name}=${value.replace(/[\\ ]/g, '\\$&')}`);
      expect(parseOptions(words.join(' \t'))).toEqual(settings.map(([, name, value]) => [name, value]));
    }),
    RUNS,
  );
});
