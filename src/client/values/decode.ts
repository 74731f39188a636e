// PostgreSQL's text forms to JavaScript values that lose nothing.
import type { TextRow } from '../connection/progress.ts';
import { parseJson } from './json.ts';
import { type Kind, valueTypeOf } from './kinds.ts';
import { parseTimestamp } from './times.ts';

type Decoder = (text: string) => unknown;

export interface Field {
  readonly name: string;
  readonly dataTypeID: number;
}

const ARRAY_TOKEN = /[{}]|"((?:[^"\\]|\\.)*)"|[^{},"]+/gs;

const DECODERS: Readonly<Record<Kind, Decoder>> = {
  bool: (text) => text === 't',
  bytea: (text) => Buffer.from(text.slice(2), 'hex'),
  int8: BigInt,
  integer: Number,
  float: Number,
  json: parseJson,
  date: String,
  time: String,
  timetz: String,
  timestamp: parseTimestamp,
  timestamptz: parseTimestamp,
  text: String,
};

/** The row's values start at `first`. */
export function rowDecoder(fields: readonly Field[], first = 0): (texts: TextRow) => Record<string, unknown> {
  const columns = fields.map(({ name, dataTypeID }, index) => ({ name, decode: decoderFor(dataTypeID), index }));
  // Made in this way, even a column called __proto__ is an ordinary property.
  const blank = Object.fromEntries(fields.map(({ name }): [string, unknown] => [name, null]));
  return (texts) => {
    const row = { ...blank };
    for (const { name, decode, index } of columns) {
      const text = texts[first + index] ?? null;
      row[name] = text === null ? null : decode(text);
    }
    return row;
  };
}

function decoderFor(typeOid: number): Decoder {
  const type = valueTypeOf(typeOid);
  if (!type) return String;
  const decode = DECODERS[type.kind];
  return type.isArray ? (text) => parseArray(text, decode) : decode;
}

/** One whose subscripts do not start at 1 stays text, which alone can tell that. */
function parseArray(text: string, decode: Decoder): unknown {
  if (text.startsWith('[')) return text;
  const outer: unknown[] = [];
  const open = [outer];
  for (const [token, quoted] of text.matchAll(ARRAY_TOKEN)) {
    const current = open.at(-1) ?? outer;
    if (token === '{') {
      const inner: unknown[] = [];
      current.push(inner);
      open.push(inner);
    } else if (token === '}') open.pop();
    else if (quoted !== undefined) current.push(decode(quoted.replace(/\\(.)/gs, '$1')));
    else current.push(token === 'NULL' ? null : decode(token));
  }
  return outer[0];
}
