// What a client sends after the start-up packet, under the protocol manual's names.
import { type ByteRange, ByteReader } from '../bytes/byte-reader.ts';
import type { ClientEncoding } from '../bytes/client-text.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { BindRequest } from '../session/gateway.ts';
import type { Oid } from '../types/sql-type.ts';
import { protocolViolation } from './fatal-error.ts';

export const FRONTEND = {
  Bind: 'B',
  Close: 'C',
  CopyData: 'd',
  CopyDone: 'c',
  CopyFail: 'f',
  Describe: 'D',
  Execute: 'E',
  Flush: 'H',
  FunctionCall: 'F',
  Parse: 'P',
  Query: 'Q',
  SASLResponse: 'p',
  Sync: 'S',
  Terminate: 'X',
} as const;

export type FrontendType = (typeof FRONTEND)[keyof typeof FRONTEND];

/** The range is that of its body. */
export interface Frame extends ByteRange {
  readonly type: FrontendType;
}

export type Target = 'statement' | 'portal';

export type FrontendMessage =
  | { readonly kind: 'Query'; readonly text: string }
  | { readonly kind: 'Parse'; readonly name: string; readonly text: string; readonly parameterTypes: readonly Oid[] }
  | ({ readonly kind: 'Bind' } & BindRequest)
  | { readonly kind: 'Describe' | 'Close'; readonly target: Target; readonly name: string }
  | { readonly kind: 'Execute'; readonly portal: string; readonly maxRows: number }
  | { readonly kind: 'CopyData' | 'FunctionCall'; readonly data: Buffer }
  | { readonly kind: 'CopyFail'; readonly reason: string }
  | { readonly kind: 'Sync' | 'Flush' | 'Terminate' | 'CopyDone' };

const FRONTEND_TYPES: readonly FrontendType[] = Object.values(FRONTEND);
const TYPES_BY_BYTE = Array.from({ length: 256 }, (_, byte) =>
  FRONTEND_TYPES.find((type) => type.charCodeAt(0) === byte),
);
const NULL_LENGTH = -1;

export function frontendTypeOf(byte: number): FrontendType | undefined {
  return TYPES_BY_BYTE[byte];
}

/** A malformed message is a `FatalError`. Text that is not valid in the encoding is an ordinary error. */
export function decodeMessage(frame: Frame, encoding?: ClientEncoding): FrontendMessage {
  return decodeWhole(ByteReader.of(frame), (reader) => readMessage(frame.type, reader, encoding));
}

/** Runs a decoder that must use up exactly the bytes of a message. */
export function decodeWhole<Message>(reader: ByteReader, read: (reader: ByteReader) => Message): Message {
  try {
    const message = read(reader);
    if (reader.remaining > 0) throw protocolViolation('invalid message format');
    return message;
  } catch (error) {
    const isMalformed = error instanceof SqlError && error.condition === 'protocol_violation';
    throw isMalformed ? protocolViolation(error.message, error.fields.detail) : error;
  }
}

export function readNullableBytes(reader: ByteReader): Buffer | null {
  const length = reader.int32();
  return length === NULL_LENGTH ? null : reader.bytes(length);
}

function readMessage(type: FrontendType, reader: ByteReader, encoding: ClientEncoding): FrontendMessage {
  switch (type) {
    case FRONTEND.Query:
      return { kind: 'Query', text: reader.cstring(encoding) };
    case FRONTEND.Parse:
      return {
        kind: 'Parse',
        name: reader.cstring(encoding),
        text: reader.cstring(encoding),
        parameterTypes: readList(reader, () => reader.uint32()),
      };
    case FRONTEND.Bind:
      return readBind(reader, encoding);
    case FRONTEND.Describe:
      return { kind: 'Describe', target: readTarget(reader, 'DESCRIBE'), name: reader.cstring(encoding) };
    case FRONTEND.Close:
      return { kind: 'Close', target: readTarget(reader, 'CLOSE'), name: reader.cstring(encoding) };
    case FRONTEND.Execute:
      return { kind: 'Execute', portal: reader.cstring(encoding), maxRows: Math.max(reader.int32(), 0) };
    case FRONTEND.CopyData:
      return { kind: 'CopyData', data: reader.rest() };
    case FRONTEND.CopyFail:
      return { kind: 'CopyFail', reason: reader.cstring(encoding) };
    case FRONTEND.FunctionCall:
      return { kind: 'FunctionCall', data: reader.rest() };
    case FRONTEND.CopyDone:
      return { kind: 'CopyDone' };
    case FRONTEND.Sync:
      return { kind: 'Sync' };
    case FRONTEND.Flush:
      return { kind: 'Flush' };
    case FRONTEND.Terminate:
      return { kind: 'Terminate' };
    case FRONTEND.SASLResponse:
      throw protocolViolation(`invalid frontend message type ${type.charCodeAt(0)}`);
  }
}

function readBind(reader: ByteReader, encoding: ClientEncoding): FrontendMessage {
  const portal = reader.cstring(encoding);
  const statement = reader.cstring(encoding);
  const parameterFormats = readFormatCodes(reader);
  const parameterCount = reader.uint16();
  const parameters = reader.rangeOf(() => skipFields(reader, parameterCount));
  const resultFormats = readFormatCodes(reader);
  return { kind: 'Bind', portal, statement, parameterFormats, parameterCount, parameters, resultFormats };
}

function skipFields(reader: ByteReader, count: number): void {
  for (let index = 0; index < count; index++) {
    const length = reader.int32();
    if (length !== NULL_LENGTH) reader.skip(length);
  }
}

function readFormatCodes(reader: ByteReader): number[] {
  return readList(reader, () => reader.int16());
}

function readList<Item>(reader: ByteReader, readItem: () => Item): Item[] {
  const items: Item[] = [];
  for (let count = reader.uint16(); count > 0; count--) items.push(readItem());
  return items;
}

function readTarget(reader: ByteReader, messageName: string): Target {
  const subtype = reader.uint8();
  const letter = String.fromCharCode(subtype);
  if (letter === 'S') return 'statement';
  if (letter === 'P') return 'portal';
  throw protocolViolation(`invalid ${messageName} message subtype ${subtype}`);
}
