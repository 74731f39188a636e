// Reads the formats and parameters of a Bind message.
import { ByteReader } from '../bytes/byte-reader.ts';
import type { Format } from '../engine/engine.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { TypeContext } from '../types/codec.ts';
import { parseValue, readValue } from '../types/convert.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Value } from '../types/value.ts';
import type { BindRequest } from './gateway.ts';
import { type Formats, formatAt, NULL_LENGTH, type ResultColumn } from './rows/fields.ts';

const FORMAT_CODES: readonly Format[] = ['text', 'binary'];

export function checkParameterCounts(request: BindRequest, types: readonly SqlType[]): void {
  const { parameterCount, parameterFormats, statement } = request;
  if (parameterFormats.length > 1 && parameterFormats.length !== parameterCount) {
    throw violation(`has ${parameterFormats.length} parameter formats but ${parameterCount} parameters`);
  }
  if (parameterCount !== types.length) {
    const requirement = `prepared statement "${statement}" requires ${types.length}`;
    throw violation(`supplies ${parameterCount} parameters, but ${requirement}`);
  }
}

export function readParameters(request: BindRequest, types: readonly SqlType[], context: TypeContext): Value[] {
  const formats = request.parameterFormats.map(formatOf);
  const reader = ByteReader.of(request.parameters);
  return types.map((type, index) => {
    const length = reader.int32();
    if (length === NULL_LENGTH) return null;
    const field = reader.part(length);
    try {
      if (formatAt(formats, index) === 'binary') return readValue(field, type, context);
      return parseValue(field.text(context.format.encoding), type, context);
    } catch (error) {
      throw error instanceof SqlError ? inParameter(error, request.portal, index + 1) : error;
    }
  });
}

function inParameter(error: SqlError, portal: string, number: number): SqlError {
  const context = `${portal === '' ? 'unnamed portal' : `portal "${portal}"`} parameter $${number}`;
  const hasBytesLeft = error.message === 'incorrect binary data format';
  const message = hasBytesLeft ? `${error.message} in bind parameter ${number}` : error.message;
  return new SqlError(error.condition, message, { context, ...error.fields });
}

export function readResultFormats({ resultFormats }: BindRequest, columns?: readonly ResultColumn[]): Formats {
  if (!columns) return [];
  if (resultFormats.length > 1 && resultFormats.length !== columns.length) {
    throw violation(`has ${resultFormats.length} result formats but query has ${columns.length} columns`);
  }
  return resultFormats.map(formatOf);
}

function formatOf(code: number): Format {
  const format = FORMAT_CODES[code];
  if (!format) throw new SqlError('invalid_parameter_value', `unsupported format code: ${code}`);
  return format;
}

function violation(fault: string): SqlError {
  return new SqlError('protocol_violation', `bind message ${fault}`);
}
