import { ByteReader } from '../../../bytes/byte-reader.ts';
import { itemAt } from '../../../errors/assert.ts';
import type { FormatSettings } from '../../../types/codec.ts';
import { codecFor } from '../../../types/codecs.ts';
import { OID, type Oid, type SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { FieldWriter, Format, RowBatch } from '../../engine.ts';
import { fromStored, needsConversion, STORED_CONTEXT, storedTypeOf } from '../stored-type.ts';
import type { Block } from './copy-out.ts';
import { type Fields, fieldWriterFor, LENGTH_BYTES } from './field-writers.ts';

const FIELD_COUNT_BYTES = 2;
const JSONB_VERSION_BYTES = 1;

type Decoder = (bytes: Buffer, start: number, end: number) => Value;

const text: Decoder = (bytes, start, end) => bytes.toString('utf8', start, end);

/** The cluster has checked these already, and they are most of what is read. */
const QUICK_DECODERS = new Map<Oid, Decoder>([
  [OID.int4, (bytes, start) => bytes.readInt32BE(start)],
  [OID.int8, (bytes, start) => bytes.readBigInt64BE(start)],
  [OID.float8, (bytes, start) => bytes.readDoubleBE(start)],
  [OID.text, text],
  [OID.bpchar, text],
  [OID.json, text],
  [OID.jsonb, (bytes, start, end) => text(bytes, start + JSONB_VERSION_BYTES, end)],
]);

export class BlockBatch implements RowBatch {
  readonly rowCount: number;
  private starts?: Int32Array[];

  constructor(
    private readonly block: Block,
    private readonly types: readonly SqlType[],
  ) {
    this.rowCount = block.rowCount;
  }

  values(column: number): readonly Value[] {
    const { bytes, starts, type } = this.fields(column);
    const decode = decoderFor(type);
    const values = new Array<Value>(starts.length);
    for (let row = 0; row < starts.length; row++) {
      const start = (starts[row] as number) + LENGTH_BYTES;
      const length = bytes.readInt32BE(start - LENGTH_BYTES);
      values[row] = length < 0 ? null : decode(bytes, start, start + length);
    }
    return values;
  }

  fieldWriter(column: number, format: Format, settings: FormatSettings): FieldWriter | undefined {
    return fieldWriterFor(this.fields(column), format, settings);
  }

  keep(): { readonly batch: RowBatch; readonly bytes: number } {
    const { block, types, rowCount } = this;
    // The block can be a small part of the memory that it lies in.
    const bytes = Buffer.allocUnsafeSlow(block.bytes.length);
    block.bytes.copy(bytes);
    const batch = new BlockBatch({ bytes, rowCount }, types);
    return { batch, bytes: bytes.length + rowCount * types.length * Int32Array.BYTES_PER_ELEMENT };
  }

  private fields(column: number): Fields {
    this.starts ??= findFields(this.block, this.types.length);
    return { bytes: this.block.bytes, starts: itemAt(this.starts, column), type: itemAt(this.types, column) };
  }
}

function findFields({ bytes, rowCount }: Block, columnCount: number): Int32Array[] {
  const columns = Array.from({ length: columnCount }, () => new Int32Array(rowCount));
  let at = 0;
  for (let row = 0; row < rowCount; row++) {
    at += FIELD_COUNT_BYTES;
    for (const starts of columns) {
      starts[row] = at;
      at += LENGTH_BYTES + Math.max(bytes.readInt32BE(at), 0);
    }
  }
  if (at !== bytes.length) throw new Error('the rows of a result do not have its columns');
  return columns;
}

function decoderFor(type: SqlType): Decoder {
  const stored = storedTypeOf(type);
  const codec = codecFor(stored);
  const decode: Decoder =
    QUICK_DECODERS.get(stored.oid) ??
    ((bytes, start, end) => codec.readBinary(new ByteReader(bytes.subarray(start, end)), STORED_CONTEXT));
  return needsConversion(type) ? (bytes, start, end) => fromStored(decode(bytes, start, end), type) : decode;
}
