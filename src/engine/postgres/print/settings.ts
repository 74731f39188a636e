// The cluster follows a connection's time zone. Its other formats are fixed, since records are stored as text in them.
import { type FormatSettings, PORTABLE_FORMAT } from '../../../types/codec.ts';
import { OID, type Oid, type SqlType } from '../../../types/sql-type.ts';
import { NeedsGateway } from './printed.ts';
import type { Scope } from './scope.ts';

type FormatTest = (format: FormatSettings) => boolean;

const hasIsoDates: FormatTest = ({ dateStyle }) => dateStyle === PORTABLE_FORMAT.dateStyle;
const hasShortestFloats: FormatTest = ({ extraFloatDigits }) => extraFloatDigits > 0;

const WRITES_AS_CLUSTER = new Map<Oid, FormatTest>([
  [OID.date, hasIsoDates],
  [OID.timestamp, hasIsoDates],
  [OID.timestamptz, hasIsoDates],
  [OID.interval, ({ intervalStyle }) => intervalStyle === PORTABLE_FORMAT.intervalStyle],
  [OID.float4, hasShortestFloats],
  [OID.float8, hasShortestFloats],
  [OID.bytea, ({ byteaOutput }) => byteaOutput === PORTABLE_FORMAT.byteaOutput],
]);

/** For values that are about to be written as text that a user sees. */
export function requireSameFormat(types: readonly SqlType[], { context, printer }: Scope): void {
  for (const type of types) {
    const writesAlike = WRITES_AS_CLUSTER.get((type.element ?? type).oid);
    if (!writesAlike) continue;
    if (!writesAlike(context.functions.format)) throw new NeedsGateway('text in a format of the connection');
    printer.usesSettings = true;
  }
}

export function hasZone(type: SqlType): boolean {
  const { oid } = type.element ?? type;
  return oid === OID.timestamptz || oid === OID.timetz;
}
