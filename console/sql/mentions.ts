// The names around the cursor, for completion.
import { isKeyword } from '../../catalog/keywords.ts';
import { nameOf } from './names.ts';
import { type Token, wordOf } from './tokens.ts';

export interface Mention {
  readonly path: readonly string[];
  readonly alias: string;
}

const BEFORE_A_TABLE = ['from', 'join', 'update', 'into', 'table', 'using', 'truncate', 'copy', 'exists', 'subscribe'];
const AFTER_THE_TABLES = [
  'select',
  'where',
  'group',
  'order',
  'having',
  'set',
  'context',
  'pivot',
  'returning',
  'values',
];

/** The tables that a statement names, at any depth. */
export function mentionedTables(tokens: readonly Token[]): Mention[] {
  return tablePlaces(tokens).flatMap((start) => {
    const path: string[] = [];
    let next = start;
    for (let name = nameOf(tokens[next]); name !== undefined; name = nameOf(tokens[++next])) {
      path.push(name);
      if (tokens[++next]?.text !== '.') break;
    }
    const following = tokens[wordOf(tokens[next]) === 'as' ? next + 1 : next];
    const isClause = isKeyword(wordOf(following)) || AFTER_THE_TABLES.includes(wordOf(following));
    const alias = (isClause ? undefined : nameOf(following)) ?? path.at(-1);
    return alias === undefined || wordOf(tokens[start]) === 'if' ? [] : [{ path, alias }];
  });
}

/** The indexes at which the name of a table can start. */
export function tablePlaces(tokens: readonly Token[]): number[] {
  const places: number[] = [];
  /** For each open parenthesis, whether a comma there parts tables. */
  const isList = [false];
  for (const [index, token] of tokens.entries()) {
    const word = wordOf(token);
    if (token.text === '(') isList.push(false);
    if (token.text === ')' && isList.length > 1) isList.pop();
    if (word === 'from' || AFTER_THE_TABLES.includes(word)) isList[isList.length - 1] = word === 'from';
    if (BEFORE_A_TABLE.includes(word) || (token.text === ',' && isList.at(-1))) places.push(index + 1);
  }
  return places;
}

/** The names of `a.b.`, where the tokens end so. */
export function trailingQualifier(tokens: readonly Token[]): string[] {
  const name = tokens.at(-1)?.text === '.' ? nameOf(tokens.at(-2)) : undefined;
  return name === undefined ? [] : [...trailingQualifier(tokens.slice(0, -2)), name];
}
