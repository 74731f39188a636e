import type { Node } from '@pgsql/types';
import type { MaybeOfStreams } from '../stream-syntax.ts';
import { type Edit, type Rewriter, replace } from './rewriter.ts';
import type { Token } from './tokens.ts';

const PERSISTENCE = ['temp', 'temporary', 'unlogged'];
const SUBSCRIPTION_CALLS = ['subscribetable', 'unsubscribetable', 'acksubscription'];

const FIXES = new Map([
  ['create', addStreamOption],
  ['drop', markAsOfStreams],
  ['alter', markAsOfStreams],
]);

/** `CREATE STREAM TABLE t (...)` is `CREATE TABLE t (...) WITH (stream)`, which is how pg_dump writes it. */
export const streamTables: Rewriter = {
  rewrite({ tokens }) {
    const at = PERSISTENCE.includes(tokens[1]?.text ?? '') ? 2 : 1;
    const word = tokens[at];
    if (word?.text !== 'stream' || tokens[at + 1]?.text !== 'table') return undefined;
    const fix = FIXES.get(tokens[0]?.text ?? '');
    return fix && { edits: [replace(word)], fixTree: ([node]) => node && fix(node) };
  },
};

function addStreamOption(node: Node): void {
  const table = 'CreateTableAsStmt' in node ? node.CreateTableAsStmt.into : 'CreateStmt' in node && node.CreateStmt;
  if (table) table.options = [{ DefElem: { defname: 'stream' } }, ...(table.options ?? [])];
}

function markAsOfStreams(node: Node): void {
  const statement: MaybeOfStreams = Object.values(node)[0] ?? {};
  statement.isOfStreams = true;
}

/** The original system's `subscribeTable(, 't', offset=0)`: no server, `=` after a name, and a reserved word as one. */
export const subscriptionArguments: Rewriter = {
  isMisread: (text) => (text.includes('ubscribe') || text.includes('UBSCRIBE')) && /subscribetable\s*\(/i.test(text),

  rewrite: ({ tokens }) => ({ edits: tokens.flatMap((_, index) => editsOfCall(tokens, index)) }),
};

function editsOfCall(tokens: readonly Token[], index: number): Edit[] {
  const [name, open, first] = [tokens[index], tokens[index + 1], tokens[index + 2]];
  if (!name || !SUBSCRIPTION_CALLS.includes(name.text) || open?.text !== '(') return [];
  const edits = first?.text === ',' ? [replace(first)] : [];
  for (let at = index + 2; at < (open.partner ?? 0); at++) {
    const [before, token, sign] = [tokens[at - 1], tokens[at], tokens[at + 1]];
    const startsArgument = token?.depth === open.depth + 1 && (before === open || before?.text === ',');
    if (!startsArgument || token.kind !== 'word' || !sign || !/^(=|:=)/.test(sign.text)) continue;
    if (token.text === 'offset') edits.push(replace(token, '"offset"'));
    // The sign can have run together with a minus.
    if (/^=(?!>)/.test(sign.text)) edits.push(replace({ start: sign.start, end: sign.start + 1 }, ' => '));
  }
  return edits;
}
