import { badOption, badValue, messageOf } from '../errors.ts';
import { escapeField, NULL_FIELD } from '../values/copy-text.ts';
import { type Encoder, encoderFor } from '../values/encode.ts';
import type { Target, TargetColumn } from './target.ts';

export interface WriteMode {
  readonly mode?: 'append' | 'upsert';
  /** Rows that agree in these columns are written in order. An upsert matches by them, by default the primary key's. */
  readonly key?: string | readonly string[];
  /** In an upsert, a null leaves the stored value alone. */
  readonly ignoreNull?: boolean;
}

export interface EncodedRow {
  /** In COPY's text format, without its end. */
  readonly line: string;
  /** Those that the line has. Rows with the same columns have the same array. */
  readonly columns: readonly TargetColumn[];
  /** About the memory that the row takes. */
  readonly bytes: number;
}

interface ColumnFormat {
  readonly name: string;
  readonly encode: Encoder;
  readonly isKey: boolean;
  /** Leaving it out differs from giving it as NULL. */
  readonly isOptional: boolean;
  /** Every object seems to have a property of this name. */
  readonly isInherited: boolean;
}

/** About what a row's objects take beside its line. */
const ROW_OVERHEAD_BYTES = 200;
const MAX_KNOWN_SHAPES = 1024;
/** Well within what the server takes as one statement. */
const MAX_UPSERT_ROW_CHARACTERS = 4 * 1024 * 1024;

/** Turns objects into lines at once, so that a later change to an object changes nothing. */
export class RowFormat {
  readonly isUpsert: boolean;
  readonly ignoresNull: boolean;
  readonly key: readonly string[];
  private readonly formats: readonly ColumnFormat[];
  private readonly names: ReadonlySet<string>;
  private readonly shapes = new Map<string, readonly TargetColumn[]>();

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
      encode: encoderFor(typeOid),
      isKey: this.key.includes(name),
      isOptional: hasDefault || this.isUpsert,
      isInherited: name in Object.prototype,
    }));
  }

  encode(row: object): EncodedRow & { readonly keyHash: number } {
    this.requireKnownColumns(row);
    const fields: string[] = [];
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
      const field = isNull ? NULL_FIELD : encodeField(format, value);
      if (format.isKey) keyHash = hashInto(keyHash, field);
      fields.push(field);
    }
    const line = fields.join('\t');
    if (this.isUpsert && line.length > MAX_UPSERT_ROW_CHARACTERS) {
      throw badValue(`a row to upsert can have at most ${MAX_UPSERT_ROW_CHARACTERS} characters`);
    }
    const columns = omitted === '' ? this.target.columns : this.columnsWithout(omitted);
    return { line, columns, bytes: line.length + ROW_OVERHEAD_BYTES, keyHash };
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

function encodeField({ name, encode }: ColumnFormat, value: unknown): string {
  try {
    const text = encode(value);
    return typeof value === 'number' || value instanceof Date ? text : escapeField(text);
  } catch (thrown) {
    throw badValue(`column "${name}": ${messageOf(thrown)}`);
  }
}

/** FNV-1a's steps, and a last one that spreads keys of a single character too. */
function hashInto(start: number, text: string): number {
  let hash = start;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8;
}
