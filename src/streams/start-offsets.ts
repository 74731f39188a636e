import type { OffsetRange } from '../changes/streams/offsets.ts';
import { SqlError } from '../errors/sql-error.ts';
import { offsetPassed, type StreamTable } from '../metastore/streams.ts';

/** As in the original system. */
export const NEXT_ROW = -1n;

/** The offset that a subscription is asked to start at, as one that the table has or is about to give. */
export function startWithin(table: StreamTable, asked: bigint, { first, next }: OffsetRange): bigint {
  if (asked === NEXT_ROW) return next;
  requireOffset(asked);
  if (asked < first) throw offsetPassed(table, asked, first);
  if (asked > next) throw offsetBeyondEnd(table, asked, next);
  return asked;
}

export function requireOffset(offset: bigint | null): bigint {
  if (offset === null) throw new SqlError('null_value_not_allowed', 'an offset must not be null');
  if (offset < NEXT_ROW) throw new SqlError('invalid_parameter_value', `invalid offset ${offset}`);
  return offset;
}

export function offsetBeyondEnd({ name }: StreamTable, offset: bigint, next: bigint): SqlError {
  return new SqlError('numeric_value_out_of_range', `offset ${offset} is beyond the end of stream table "${name}"`, {
    detail: `The next row will have the offset ${next}.`,
  });
}
