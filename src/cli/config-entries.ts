import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';

export interface ConfigEntry {
  readonly key: string;
  readonly line: number;
  /** As it was written: only the key's option knows what it means. */
  readonly value: string | readonly string[];
}

export class EntryError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Reads a YAML mapping, which JSON also is. */
export function readEntries(text: string): ConfigEntry[] {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const { contents, errors } = parseDocument(text, { lineCounter, schema: 'failsafe', uniqueKeys: false });
  const [error] = errors;
  // The parser's own messages can quote the text.
  if (error)
    throw new EntryError(lineAt(error.pos[0]), `invalid YAML (${error.code.toLowerCase().replaceAll('_', ' ')})`);
  if (contents === null) return [];
  if (!isMap(contents)) throw new EntryError(lineAt(contents.range[0]), 'write each setting as "key: value"');

  const entries: ConfigEntry[] = [];
  for (const pair of contents.items) {
    const line = lineAt(isNode(pair.key) ? pair.key.range[0] : contents.range[0]);
    const key = textOf(pair.key);
    if (key === undefined) throw new EntryError(line, 'a key must be a name');
    if (entries.some((entry) => entry.key === key)) throw new EntryError(line, `key "${key}" is given twice`);
    entries.push({ key, line, value: readValue(pair.value, key, line) });
  }
  return entries;
}

function readValue(node: unknown, key: string, line: number): ConfigEntry['value'] {
  const readText = (item: unknown): string => {
    const text = item === null ? '' : textOf(item);
    if (text === undefined) throw new EntryError(line, `key "${key}" must have a plain value`);
    const isNull = isScalar(item) && item.type === 'PLAIN' && (text === 'null' || text === '~');
    if (text === '' || isNull) throw new EntryError(line, `key "${key}" has no value`);
    return text;
  };
  return isSeq(node) ? node.items.map(readText) : readText(node);
}

function textOf(node: unknown): string | undefined {
  return isScalar(node) ? String(node.value ?? '') : undefined;
}
