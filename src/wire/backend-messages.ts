// What the server sends, under the protocol manual's names.
import type { ByteWriter } from '../bytes/byte-writer.ts';
import type { ClientEncoding } from '../bytes/client-text.ts';
import type { Format } from '../engine/engine.ts';
import { unreachable } from '../errors/assert.ts';
import type { ErrorFields, Notice } from '../errors/sql-error.ts';
import { type Condition, SQLSTATE } from '../errors/sqlstate.ts';
import type { EncodedRows, FieldDescription, TransactionStatus } from '../session/gateway.ts';
import type { Notification } from '../session/notifications/bus.ts';
import type { Oid } from '../types/sql-type.ts';
import { PROTOCOL_VERSION } from './startup-packet.ts';

export interface Report {
  readonly condition: Condition;
  readonly message: string;
  readonly fields?: ErrorFields;
}

export type BackendMessage =
  | { readonly kind: 'AuthenticationOk' }
  | { readonly kind: 'AuthenticationSASL'; readonly mechanisms: readonly string[] }
  | { readonly kind: 'AuthenticationSASLContinue' | 'AuthenticationSASLFinal'; readonly data: string }
  | { readonly kind: 'NegotiateProtocolVersion'; readonly unknownOptions: readonly string[] }
  | { readonly kind: 'BackendKeyData'; readonly processId: number; readonly secretKey: number }
  | { readonly kind: 'ParameterStatus'; readonly name: string; readonly value: string }
  | { readonly kind: 'ReadyForQuery'; readonly status: TransactionStatus }
  | { readonly kind: 'ParameterDescription'; readonly types: readonly Oid[] }
  | { readonly kind: 'RowDescription'; readonly fields: readonly FieldDescription[] }
  | { readonly kind: 'CommandComplete'; readonly tag: string }
  | { readonly kind: 'CopyInResponse' | 'CopyOutResponse'; readonly format: Format; readonly columnCount: number }
  | { readonly kind: 'CopyData'; readonly data: string | Buffer }
  | { readonly kind: 'ErrorResponse'; readonly severity: 'ERROR' | 'FATAL'; readonly report: Report }
  | { readonly kind: 'NoticeResponse'; readonly severity: Notice['severity']; readonly report: Report }
  | { readonly kind: 'NotificationResponse'; readonly notification: Notification }
  | { readonly kind: 'ParseComplete' | 'BindComplete' | 'CloseComplete' | 'NoData' }
  | { readonly kind: 'PortalSuspended' | 'EmptyQueryResponse' | 'CopyDone' };

const TYPE_LETTER: Readonly<Record<BackendMessage['kind'], string>> = {
  AuthenticationOk: 'R',
  AuthenticationSASL: 'R',
  AuthenticationSASLContinue: 'R',
  AuthenticationSASLFinal: 'R',
  BackendKeyData: 'K',
  BindComplete: '2',
  CloseComplete: '3',
  CommandComplete: 'C',
  CopyData: 'd',
  CopyDone: 'c',
  CopyInResponse: 'G',
  CopyOutResponse: 'H',
  EmptyQueryResponse: 'I',
  ErrorResponse: 'E',
  NegotiateProtocolVersion: 'v',
  NoData: 'n',
  NoticeResponse: 'N',
  NotificationResponse: 'A',
  ParameterDescription: 't',
  ParameterStatus: 'S',
  ParseComplete: '1',
  PortalSuspended: 's',
  ReadyForQuery: 'Z',
  RowDescription: 'T',
};
/** The type, the length and the number of fields. */
const DATA_ROW_HEADER_BYTES = 7;
const DATA_ROW_TYPE = 'D'.charCodeAt(0);

const AUTHENTICATION_CODE = {
  AuthenticationOk: 0,
  AuthenticationSASL: 10,
  AuthenticationSASLContinue: 11,
  AuthenticationSASLFinal: 12,
} as const;
const STATUS_LETTER: Readonly<Record<TransactionStatus, string>> = { idle: 'I', inTransaction: 'T', failed: 'E' };
const FORMAT_CODE: Readonly<Record<Format, number>> = { text: 0, binary: 1 };

const FIELD_LETTERS: readonly (readonly [keyof ErrorFields, string])[] = [
  ['detail', 'D'],
  ['hint', 'H'],
  ['position', 'P'],
  ['context', 'W'],
  ['schema', 's'],
  ['table', 't'],
  ['column', 'c'],
  ['dataType', 'd'],
  ['constraint', 'n'],
  ['routine', 'R'],
];

export function writeMessage(writer: ByteWriter, message: BackendMessage, encoding?: ClientEncoding): void {
  writer.uint8(TYPE_LETTER[message.kind].charCodeAt(0));
  const mark = writer.beginLength();
  writeBody(writer, message, encoding);
  writer.endLength(mark, true);
}

/** Apart from the other messages, so that a row needs no object. */
export function writeDataRow(writer: ByteWriter, rows: EncodedRows, row: number): void {
  const start = writer.length;
  writer.reserve(DATA_ROW_HEADER_BYTES);
  writer.view.setUint8(start, DATA_ROW_TYPE);
  writer.view.setUint16(start + DATA_ROW_HEADER_BYTES - 2, rows.fieldCount);
  writer.length += DATA_ROW_HEADER_BYTES;
  rows.writeRow(row, writer);
  writer.view.setInt32(start + 1, writer.length - start - 1);
}

function writeBody(writer: ByteWriter, message: BackendMessage, encoding: ClientEncoding): void {
  switch (message.kind) {
    case 'AuthenticationOk':
      writer.int32(AUTHENTICATION_CODE[message.kind]);
      break;
    case 'AuthenticationSASL':
      writer.int32(AUTHENTICATION_CODE[message.kind]);
      for (const mechanism of message.mechanisms) writer.cstring(mechanism);
      writer.uint8(0);
      break;
    case 'AuthenticationSASLContinue':
    case 'AuthenticationSASLFinal':
      writer.int32(AUTHENTICATION_CODE[message.kind]);
      writer.utf8(message.data);
      break;
    case 'NegotiateProtocolVersion':
      writer.int32(PROTOCOL_VERSION);
      writer.int32(message.unknownOptions.length);
      for (const option of message.unknownOptions) writer.cstring(option);
      break;
    case 'BackendKeyData':
      writer.int32(message.processId);
      writer.int32(message.secretKey);
      break;
    case 'ParameterStatus':
      writer.cstring(message.name);
      // A report comes between statements, where an error would have nothing to fail.
      writer.cstring(encoding?.approximate(message.value) ?? message.value, encoding);
      break;
    case 'NotificationResponse':
      writer.int32(message.notification.processId);
      for (const text of [message.notification.channel, message.notification.payload]) {
        writer.cstring(encoding?.approximate(text) ?? text, encoding);
      }
      break;
    case 'ReadyForQuery':
      writer.utf8(STATUS_LETTER[message.status]);
      break;
    case 'ParameterDescription':
      writer.uint16(message.types.length);
      for (const type of message.types) writer.uint32(type);
      break;
    case 'RowDescription':
      writer.uint16(message.fields.length);
      for (const field of message.fields) writeField(writer, field, encoding);
      break;
    case 'CommandComplete':
      writer.cstring(message.tag);
      break;
    case 'CopyInResponse':
    case 'CopyOutResponse':
      writeCopyFormats(writer, message.format, message.columnCount);
      break;
    case 'CopyData':
      if (typeof message.data === 'string') writer.utf8(message.data);
      else writer.bytes(message.data);
      break;
    case 'ErrorResponse':
    case 'NoticeResponse':
      writeReport(writer, message.severity, message.report, encoding);
      break;
    case 'ParseComplete':
    case 'BindComplete':
    case 'CloseComplete':
    case 'NoData':
    case 'PortalSuspended':
    case 'EmptyQueryResponse':
    case 'CopyDone':
      break;
    default:
      unreachable(message);
  }
}

function writeField(writer: ByteWriter, field: FieldDescription, encoding: ClientEncoding): void {
  writer.cstring(field.name, encoding);
  writer.uint32(field.table);
  writer.int16(field.column);
  writer.uint32(field.type);
  writer.int16(field.typeLength);
  writer.int32(field.typmod);
  writer.int16(FORMAT_CODE[field.format]);
}

function writeCopyFormats(writer: ByteWriter, format: Format, columnCount: number): void {
  writer.uint8(FORMAT_CODE[format]);
  writer.uint16(columnCount);
  for (let column = 0; column < columnCount; column++) writer.int16(FORMAT_CODE[format]);
}

function writeReport(writer: ByteWriter, severity: string, report: Report, encoding: ClientEncoding): void {
  const { condition, message, fields } = report;
  // A message can quote a client's bytes, and a zero among them would end the field early.
  const writeText = (letter: string, text: string): void =>
    writer.cstring(letter + text.replaceAll('\0', '\\0'), encoding);
  writeText('S', severity);
  writeText('V', severity);
  writeText('C', SQLSTATE[condition]);
  writeText('M', message);
  for (const [name, letter] of FIELD_LETTERS) {
    const value = fields?.[name];
    if (value !== undefined) writeText(letter, String(value));
  }
  writer.uint8(0);
}
