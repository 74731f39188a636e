// The client's side of the protocol, written apart from the server's so that each checks the other.
import { isUtf8 } from 'node:buffer';
import { ByteReader } from '../../src/bytes/byte-reader.ts';

/** A string is sent as UTF-8. */
export type Bytes = string | { hex: string };

export interface Reply {
  readonly kind: string;
  readonly body: Buffer;
}

export const int16 = (value: number) => Buffer.from([value >> 8, value]);
export const int32 = (value: number) => Buffer.concat([int16(value >> 16), int16(value)]);
const bytes = (value: Bytes) => (typeof value === 'string' ? Buffer.from(value) : Buffer.from(value.hex, 'hex'));
export const cstring = (value: Bytes) => Buffer.concat([bytes(value), Buffer.from([0])]);
const list = (items: Buffer[]) => Buffer.concat([int16(items.length), ...items]);
export const field = (value: Bytes | null) =>
  value === null ? int32(-1) : Buffer.concat([int32(bytes(value).length), bytes(value)]);

/** The type is empty for the packets that open a connection. */
export function frame(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(type, 'latin1'), int32(body.length + 4), body]);
}

interface Named {
  statement?: string;
  portal?: string;
}

interface BindOptions extends Named {
  formats?: number[];
  values?: (Bytes | null)[];
  results?: number[];
}

const target = ({ statement, portal = '' }: Named) => cstring(statement === undefined ? `P${portal}` : `S${statement}`);

export const message = {
  Query: (sql: Bytes) => frame('Q', cstring(sql)),
  Parse: (sql: Bytes, { statement = '', types = [] }: { statement?: string; types?: number[] } = {}) =>
    frame('P', cstring(statement), cstring(sql), list(types.map(int32))),
  Bind: ({ portal = '', statement = '', formats = [], values = [], results = [] }: BindOptions = {}) =>
    frame(
      'B',
      cstring(portal),
      cstring(statement),
      list(formats.map(int16)),
      list(values.map(field)),
      list(results.map(int16)),
    ),
  Describe: (named: Named = {}) => frame('D', target(named)),
  Close: (named: Named = {}) => frame('C', target(named)),
  Execute: ({ portal = '', maxRows = 0 } = {}) => frame('E', cstring(portal), int32(maxRows)),
  Sync: () => frame('S'),
  Flush: () => frame('H'),
  CopyData: (data: Bytes) => frame('d', bytes(data)),
  CopyDone: () => frame('c'),
  CopyFail: (reason: string) => frame('f', cstring(reason)),
  Terminate: () => frame('X'),
};

export const opening = {
  StartupMessage: (parameters: Record<string, string>, version = 3 << 16) =>
    frame('', int32(version), ...Object.entries(parameters).flat().map(cstring), cstring('')),
  SSLRequest: () => frame('', int16(1234), int16(5679)),
  GSSENCRequest: () => frame('', int16(1234), int16(5680)),
  CancelRequest: (key: Buffer) => frame('', int16(1234), int16(5678), key),
};

export const REPLY_KINDS: Record<string, string> = {
  1: 'ParseComplete',
  2: 'BindComplete',
  3: 'CloseComplete',
  A: 'NotificationResponse',
  c: 'CopyDone',
  C: 'CommandComplete',
  d: 'CopyData',
  D: 'DataRow',
  E: 'ErrorResponse',
  G: 'CopyInResponse',
  H: 'CopyOutResponse',
  I: 'EmptyQueryResponse',
  K: 'BackendKeyData',
  n: 'NoData',
  N: 'NoticeResponse',
  R: 'Authentication',
  s: 'PortalSuspended',
  S: 'ParameterStatus',
  t: 'ParameterDescription',
  T: 'RowDescription',
  v: 'NegotiateProtocolVersion',
  Z: 'ReadyForQuery',
};

/** The fields of an error or a notice, by their letters. */
export function reportFields({ body }: Reply): Record<string, string> {
  const texts = showText(body).split('\0').slice(0, -2);
  return Object.fromEntries(texts.map((text) => [text.slice(0, 1), text.slice(1)]));
}

/** One line that holds all of a reply but what differs between servers: process ids, table OIDs, error contexts, source places. */
export function showReply(reply: Reply): string {
  const reader = new ByteReader(reply.body);
  const line = [reply.kind, ...showBody(reply, reader)].join(' ');
  return reader.remaining === 0 ? line : `${line} ${showBytes(reader.rest())}`;
}

function showBody(reply: Reply, reader: ByteReader): (string | number)[] {
  const repeat = <Item>(read: () => Item, length = reader.uint16()) => Array.from({ length }, read);
  const text = () => JSON.stringify(reader.cstring());
  switch (reply.kind) {
    case 'ReadyForQuery':
      return [reader.bytes(1).toString()];
    case 'CommandComplete':
      return [text()];
    case 'ParameterStatus':
      return [text(), text()];
    case 'NotificationResponse':
      reader.int32();
      return [text(), text()];
    case 'ParameterDescription':
      return repeat(() => reader.uint32());
    case 'RowDescription':
      return repeat(() => showColumn(reader));
    case 'DataRow':
      return repeat(() => showValue(reader));
    case 'CopyInResponse':
    case 'CopyOutResponse':
      return [reader.uint8(), JSON.stringify(repeat(() => reader.int16()))];
    case 'NegotiateProtocolVersion':
      return [`${reader.int16()}.${reader.int16()}`, ...repeat(text, reader.int32())];
    case 'ErrorResponse':
    case 'NoticeResponse':
      return showReport(reportFields({ ...reply, body: reader.rest() }));
    default:
      return [];
  }
}

function showReport({ V, C, M, P, D, H }: Record<string, string>): string[] {
  const extras = [P && `position=${P}`, D && `detail=${JSON.stringify(D)}`, H && `hint=${JSON.stringify(H)}`];
  return [V, C, JSON.stringify(M), ...extras.filter(Boolean)];
}

function showColumn(reader: ByteReader): string {
  const name = showText(reader.terminatedBytes());
  const [table, column] = [reader.uint32(), reader.int16()];
  const source = table === 0 && column === 0 ? '' : ` column=${column}`;
  const type = `type=${reader.uint32()} size=${reader.int16()} typmod=${reader.int32()}`;
  return `(${name}${source} ${type} ${['text', 'binary'][reader.int16()]})`;
}

/** Text that is not UTF-8 has its high bytes written as `<e9>`. */
function showText(text: Buffer): string {
  if (isUtf8(text)) return text.toString();
  return text.toString('latin1').replace(/\P{ASCII}/gu, (byte) => `<${byte.charCodeAt(0).toString(16)}>`);
}

function showValue(reader: ByteReader): string {
  const length = reader.int32();
  return length === -1 ? 'NULL' : showBytes(reader.bytes(length));
}

function showBytes(value: Buffer): string {
  const text = value.toString();
  return /[^\P{Cc}\t\n\r]|\uFFFD/u.test(text) ? `0x${value.toString('hex')}` : JSON.stringify(text);
}
