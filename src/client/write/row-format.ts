import { badOption, badValue, messageOf } from '../errors.ts';
import { LineBuffer } from '../values/line-buffer.ts';
import { type FieldWriter, fieldWriterFor } from '../values/write-field.ts';
import type { Target, TargetColumn } from './target.ts';

export interface WriteMode {
  readonly mode?: 'append' | 'upsert';
  /** Rows that agree in these columns are written in order. An upsert matches by them, by default the primary key's. */
  readonly key?: string | readonly string[];
  /** In an upsert, a null leaves the stored value alone. */
  readonly ignoreNull?: boolean;
}

/** It holds only until its format encodes the next row. */
export interface EncodedRow {
  /** In COPY's text format, with its end. */
  readonly line: LineBuffer;
  /** Those that the line has. Rows with the same columns have the same array. */
  readonly columns: readonly TargetColumn[];
  readonly keyHash: number;
}

interface ColumnFormat {
  readonly name: string;
  readonly write: FieldWriter;
  readonly isKey: boolean;
  /** Leaving it out differs from giving it as NULL. */
  readonly isOptional: boolean;
  /** Every object seems to have a property of this name. */
  readonly isInherited: boolean;
}

const [TAB, NEWLINE] = [0x09, 0x0a];
const MAX_KNOWN_SHAPES = 1024;
/** Well within what the server takes as one statement. */
const MAX_UPSERT_ROW_BYTES = 4 * 1024 * 1024;

/** Turns objects into lines at once, so that a later change to an object changes nothing. */
export class RowFormat {
  readonly isUpsert: boolean;
  readonly ignoresNull: boolean;
  readonly key: readonly string[];
  private readonly formats: readonly ColumnFormat[];
  private readonly names: ReadonlySet<string>;
  private readonly shapes = new Map<string, readonly TargetColumn[]>();
  private readonly line = new LineBuffer();

  constructor(
    readonly target: Target,
    { mode = 'append', key, ignoreNull = false }: WriteMode,
  ) {
    if (mode !== 'append' && mode !== 'upsert') throw badOption('mode must be append or upsert');
    this.isUpsert = mode === 'upsert';
    this.ignoresNull = ignoreNull;
    this.names = new Set(target.columns.map(({ name }) => name));
    this.key = [key ?? (this.isUpsert ? target.primaryKey : undefined) ?? []].flat();
    const unknown = this.key.find((name) => !this.names.has(name));
    if (unknown !== undefined) throw badOption(`table ${target.name} has no column "${unknown}" for the key`);
    if (this.isUpsert && this.key.length === 0) throw badOption(`table ${target.name} has no primary key; give a key`);
    if (ignoreNull && !this.isUpsert) throw badOption('ignoreNull is only for an upsert');
    this.formats = target.columns.map(({ name, typeOid, hasDefault }) => ({
      name,
      write: fieldWriterFor(typeOid),
      isKey: this.key.includes(name),
      isOptional: hasDefault || this.isUpsert,
      isInherited: name in Object.prototype,
    }));
  }

  encode(row: object): EncodedRow {
    this.requireKnownColumns(row);
    const { line } = this;
    line.length = 0;
    let omitted = '';
    let keyHash = 0;
    for (const format of this.formats) {
      const { name } = format;
      const value =
        format.isInherited && !Object.hasOwn(row, name) ? undefined : (row as Record<string, unknown>)[name];
      const isNull = value === undefined || value === null;
      if (isNull && format.isKey && this.isUpsert) throw badValue(`the key's column "${name}" has no value`);
      if (value === undefined && format.isOptional) {
        omitted += `${name}\0`;
        continue;
      }
      const start = line.length;
      if (isNull) line.nullField();
      else writeField(format, value, line);
      if (format.isKey) keyHash = hashInto(keyHash, line, start);
      line.byte(TAB);
    }
    // The end takes the place of the last tab.
    if (line.length > 0) line.length--;
    line.byte(NEWLINE);
    if (this.isUpsert && line.length > MAX_UPSERT_ROW_BYTES) {
      throw badValue(`a row to upsert can have at most ${MAX_UPSERT_ROW_BYTES} bytes`);
    }
    return { line, columns: omitted === '' ? this.target.columns : this.columnsWithout(omitted), keyHash };
  }

  private requireKnownColumns(row: object): void {
    if (typeof row !== 'object' || row === null || Symbol.iterator in row)
      throw badValue('a row must be a plain object');
    for (const name in row) {
      if (!this.names.has(name)) throw badValue(`table ${this.target.name} has no column "${name}" to write`);
    }
  }

  private columnsWithout(omitted: string): readonly TargetColumn[] {
    const known = this.shapes.get(omitted);
    if (known) return known;
    const names = omitted.split('\0');
    const columns = this.target.columns.filter(({ name }) => !names.includes(name));
    if (this.shapes.size >= MAX_KNOWN_SHAPES) this.shapes.clear();
    this.shapes.set(omitted, columns);
    return columns;
  }
}

function writeField({ name, write }: ColumnFormat, value: unknown, line: LineBuffer): void {
  try {
    write(value, line);
  } catch (thrown) {
    throw badValue(`column "${name}": ${messageOf(thrown)}`);
  }
}

/** FNV-1a's steps, and a last one that spreads keys of a single character too. */
function hashInto(earlier: number, { bytes, length }: LineBuffer, start: number): number {
  let hash = earlier;
  for (let index = start; index < length; index++) hash = Math.imul(hash ^ (bytes[index] as number), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8;
}
