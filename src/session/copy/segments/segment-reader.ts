// A segment is a stretch of a large load that ends with a line, and is read before it is known to begin with one.
import { ColumnBlock } from '../../../engine/columns/column-block.ts';
import { type PackedRows, packRows } from '../../../engine/columns/packed-rows.ts';
import { required } from '../../../errors/assert.ts';
import type { EnumLabel, FormatSettings, TypeCatalog } from '../../../types/codec.ts';
import type { Oid, SqlType } from '../../../types/sql-type.ts';
import { CARRIAGE_RETURN, NEWLINE } from '../characters.ts';
import type { CopyOptions } from '../copy-options.ts';
import { hasPlainBytes, type PlainFormat, PlainLines } from '../plain-lines.ts';
import type { CopyTarget } from '../row-reader.ts';

/** All that the reading depends on, in a form that can go to another thread. */
export interface SegmentFormat {
  readonly types: readonly SqlType[];
  readonly lines: PlainFormat;
  readonly isUtf8: boolean;
  readonly settings: FormatSettings;
  readonly transactionStart: bigint;
  readonly enumLabels: ReadonlyMap<Oid, readonly EnumLabel[]>;
}

/** The plain lines with which a segment begins. */
export interface LeadingLines {
  readonly byteCount: number;
  readonly lineEnd: '\n' | '\r\n';
  readonly rows: PackedRows;
}

export interface Segment {
  readonly bytes: Uint8Array;
  readonly leading?: LeadingLines;
}

export function segmentFormatOf({ columns, context }: CopyTarget, options: CopyOptions): SegmentFormat {
  const types = columns.map(({ type }) => type);
  const enums = types.filter(({ isEnum }) => isEnum);
  return {
    types,
    lines: { format: options.format, delimiter: options.delimiter, nullText: options.nullText },
    isUtf8: !options.encoding,
    settings: { ...context.format, encoding: undefined },
    transactionStart: context.transactionStart,
    enumLabels: new Map(enums.map(({ oid }) => [oid, context.types.enumLabels(oid)])),
  };
}

export class SegmentReader {
  private readonly lines: PlainLines;
  private readonly block: ColumnBlock;

  constructor(private readonly format: SegmentFormat) {
    const { types, lines, settings, transactionStart, enumLabels } = format;
    const context = { format: settings, types: catalogOf(enumLabels), transactionStart };
    this.lines = new PlainLines(types, context, lines);
    this.block = new ColumnBlock(types);
  }

  /** The bytes end with a newline. */
  read(bytes: Uint8Array): Segment {
    const lines = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (!hasPlainBytes(lines, this.format.isUtf8)) return { bytes };
    const hasReturns = lines[lines.indexOf(NEWLINE) - 1] === CARRIAGE_RETURN;
    this.block.clear();
    const byteCount = this.lines.read(lines, 0, this.block, hasReturns);
    return { bytes, leading: { byteCount, lineEnd: hasReturns ? '\r\n' : '\n', rows: packRows(this.block) } };
  }
}

/** No type that a block holds has names of objects for values. Errors name types, but are worded by another reader. */
function catalogOf(enumLabels: SegmentFormat['enumLabels']): TypeCatalog {
  return {
    enumLabels: (type) => required(enumLabels.get(type), `the labels of type ${type}`),
    objectName: () => undefined,
    objectOid(): never {
      throw new Error('a segment was read with a type that names objects');
    },
  };
}
