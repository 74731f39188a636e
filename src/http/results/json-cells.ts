import { parseArrayText } from '../../types/array/parse-array.ts';
import { byteSet, copyBytes, holdsAny, QUOTE, writeAscii } from './cell-bytes.ts';
import type { Column, ValueKind } from './column-types.ts';
import type { CellWriter, RowLayout } from './result-format.ts';

export type ValueStyle = 'json' | 'text';

const CONTROL_CHARACTERS = Array.from({ length: 0x20 }, (_, code) => String.fromCharCode(code));
const NEEDS_ESCAPE = byteSet(['"', '\\', ...CONTROL_CHARACTERS]);
/** Of NaN and Infinity, for which JSON has no numbers. */
const NOT_FINITE = byteSet('NI');
const TRUE_LETTER = 't'.charCodeAt(0);

const writeString: CellWriter = (source, start, end, out) => {
  if (holdsAny(NEEDS_ESCAPE, source, start, end)) return out.utf8(JSON.stringify(source.toString('utf8', start, end)));
  out.uint8(QUOTE);
  copyBytes(source, start, end, out);
  out.uint8(QUOTE);
};

const WRITERS: Readonly<Record<ValueKind, CellWriter>> = {
  text: writeString,
  exactNumber: writeString,
  boolean: (source, start, _end, out) => writeAscii(source[start] === TRUE_LETTER ? 'true' : 'false', out),
  number: (source, start, end, out) =>
    (holdsAny(NOT_FINITE, source, start, end) ? writeString : copyBytes)(source, start, end, out),
  // In valid JSON a line break can only be white space, and here it would end an event.
  json: (source, start, end, out) => out.utf8(source.toString('utf8', start, end).replace(/[\r\n]/g, ' ')),
};

export function jsonLayout(columns: readonly Column[], style: ValueStyle): RowLayout {
  const cells = columns.map(({ kind, isArray }) => {
    if (style === 'text') return writeString;
    return isArray ? arrayWriter(WRITERS[kind]) : WRITERS[kind];
  });
  return { cells, nullText: 'null', rowStart: '[', rowEnd: ']' };
}

function arrayWriter(writeElement: CellWriter): CellWriter {
  return (source, start, end, out) => {
    const { elements, dimensions } = parseArrayText(source.toString('utf8', start, end));
    let next = 0;
    const writeNextElement = (): void => {
      const element = elements[next++];
      if (typeof element === 'string') writeElement(Buffer.from(element), 0, Buffer.byteLength(element), out);
      else writeAscii('null', out);
    };
    const writeList = (depth: number): void => {
      writeAscii('[', out);
      for (let index = 0; index < (dimensions[depth]?.length ?? 0); index++) {
        if (index > 0) writeAscii(',', out);
        if (depth + 1 < dimensions.length) writeList(depth + 1);
        else writeNextElement();
      }
      writeAscii(']', out);
    };
    writeList(0);
  };
}
