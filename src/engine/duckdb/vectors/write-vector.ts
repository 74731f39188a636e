import duckdb from '@duckdb/node-bindings';
import type { ArrayValue, RecordValue, TimeWithZone, Value } from '../../../types/value.ts';
import { type StorageType, structFieldsOf } from '../storage-type.ts';
import { decimalWidth, FIXED_WIDTH, type FixedWidth } from './fixed-width.ts';
import { validityBytes, WIDE_BYTES } from './layout.ts';
import { packStrings } from './packed-strings.ts';
import { boundsOf } from './stored-forms.ts';
import { MAX_INLINE_BYTES } from './string-cells.ts';

const MIN_PACKED_STRINGS = 16;

/** The vector must be of this storage type, and have room for the values. */
export function writeVector(vector: duckdb.Vector, storage: StorageType, values: readonly Value[]): void {
  if (values.length === 0) return;
  writeValidity(vector, values);
  const child = (index: number): duckdb.Vector => duckdb.struct_vector_get_child(vector, index);
  switch (storage.kind) {
    case 'VARCHAR':
    case 'BLOB':
      writeStrings(vector, values as readonly (string | Buffer | null)[]);
      return;
    case 'array':
      writeLists(
        child(0),
        storage.element,
        partsOf(values, (array: ArrayValue) => array.elements),
      );
      writeLists(child(1), { kind: 'INTEGER' }, partsOf(values, boundsOf));
      return;
    case 'record':
      structFieldsOf(storage.fields).forEach((field, index) => {
        writeVector(
          child(index),
          field,
          partsOf(values, (record: RecordValue) => record[index] ?? null),
        );
      });
      return;
    case 'timetz':
      writeVector(
        child(0),
        { kind: 'BIGINT' },
        partsOf(values, (time: TimeWithZone) => time.micros),
      );
      writeVector(
        child(1),
        { kind: 'INTEGER' },
        partsOf(values, (time: TimeWithZone) => time.offset),
      );
      return;
    case 'DECIMAL':
      writeFixedWidth(vector, decimalWidth(storage), values);
      return;
    default:
      writeFixedWidth(vector, FIXED_WIDTH[storage.kind], values);
  }
}

function partsOf<Whole extends Value, Part>(values: readonly Value[], part: (whole: Whole) => Part): (Part | null)[] {
  return values.map((value) => (value === null ? null : part(value as Whole)));
}

function writeValidity(vector: duckdb.Vector, values: readonly Value[]): void {
  if (!values.includes(null)) return;
  const bits = new Uint8Array(validityBytes(values.length)).fill(0xff);
  values.forEach((value, row) => {
    if (value === null) bits[row >> 3] = (bits[row >> 3] as number) & ~(1 << (row & 7));
  });
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, bits.buffer, 0, bits.length);
}

function writeFixedWidth(vector: duckdb.Vector, width: FixedWidth, values: readonly Value[]): void {
  const data = packFixedWidth(width, values);
  duckdb.copy_data_to_vector(vector, 0, data.buffer, 0, data.byteLength);
}

export function packFixedWidth(width: FixedWidth, values: readonly Value[]): DataView<ArrayBuffer> {
  const data = new DataView(new ArrayBuffer(values.length * width.bytes));
  for (let row = 0; row < values.length; row++) {
    const value = values[row] as Value;
    if (value !== null) width.write(data, row * width.bytes, value);
  }
  return data;
}

const MAX_ASCII = 0x7f;

/** Short ASCII strings live in their headers, so they go over in one copy. The rest take a call each. */
function writeStrings(vector: duckdb.Vector, values: readonly (string | Buffer | null)[]): void {
  const headers = new Uint8Array(values.length * WIDE_BYTES);
  const otherRows: number[] = [];
  values.forEach((value, row) => {
    if (value === null) return;
    if (typeof value !== 'string' || !writeInline(headers, row * WIDE_BYTES, value)) otherRows.push(row);
  });
  if (otherRows.length >= MIN_PACKED_STRINGS && packStrings(vector, headers, values, otherRows)) otherRows.length = 0;
  duckdb.copy_data_to_vector(vector, 0, headers.buffer, 0, headers.length);
  for (const row of otherRows) {
    const value = values[row] as string | Buffer;
    if (typeof value === 'string') duckdb.vector_assign_string_element(vector, row, value);
    else duckdb.vector_assign_string_element_len(vector, row, value);
  }
}

function writeInline(headers: Uint8Array, offset: number, text: string): boolean {
  if (text.length > MAX_INLINE_BYTES) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > MAX_ASCII) return false;
    headers[offset + 4 + index] = code;
  }
  headers[offset] = text.length;
  return true;
}

function writeLists(vector: duckdb.Vector, element: StorageType, lists: readonly (readonly Value[] | null)[]): void {
  writeValidity(vector, lists);
  const entries = new DataView(new ArrayBuffer(lists.length * WIDE_BYTES));
  const elements: Value[] = [];
  lists.forEach((list, row) => {
    entries.setUint32(row * WIDE_BYTES, elements.length, true);
    entries.setUint32(row * WIDE_BYTES + 8, list?.length ?? 0, true);
    for (const value of list ?? []) elements.push(value);
  });
  duckdb.copy_data_to_vector(vector, 0, entries.buffer, 0, entries.byteLength);
  duckdb.list_vector_reserve(vector, elements.length);
  duckdb.list_vector_set_size(vector, elements.length);
  writeVector(duckdb.list_vector_get_child(vector), element, elements);
}
