// `SUBSCRIBE t AS name FROM start WHERE c` is parsed as `SELECT start FROM t AS name WHERE c`.
import type { Node, SelectStmt } from '@pgsql/types';
import type { SqlError } from '../../../errors/sql-error.ts';
import type { SubscribeStmt } from '../stream-syntax.ts';
import { type Rewriter, replace, syntaxErrorAt } from './rewriter.ts';
import type { Token } from './tokens.ts';

const SYNTAX_HINT = 'The form is SUBSCRIBE table [AS name] [FROM offset] [WHERE condition].';
const LATER_CLAUSES = 'group having window union intersect except order limit offset fetch for'.split(' ');
const SELECT_FIELDS = ['targetList', 'fromClause', 'whereClause', 'limitOption', 'op'];

export const subscribe: Rewriter = {
  rewrite({ text, tokens }) {
    const at = placeOfStatement(tokens);
    const keyword = tokens[at];
    if (keyword?.text !== 'subscribe') return undefined;
    const tableEnd = endOfTable(text, tokens, at + 1);
    const afterTable = tokens[tableEnd];
    const fixTree = ([statement]: readonly Node[]): void =>
      turnIntoSubscribe(statement, () => syntaxErrorAt(text, clauseAfterWhere(tokens, keyword), SYNTAX_HINT));
    const head = replace(keyword, 'SELECT FROM');
    if (afterTable?.text !== 'from') {
      if (!endsClause(afterTable, keyword.depth)) throw syntaxErrorAt(text, afterTable, SYNTAX_HINT);
      return { edits: [head], fixTree };
    }
    const first = tableEnd + (tokens[tableEnd + 1]?.text === 'offset' ? 2 : 1);
    let end = first;
    while (!endsClause(tokens[end], keyword.depth)) end++;
    const [firstToken, lastToken] = [tokens[first], tokens[end - 1]];
    if (end === first || !firstToken || !lastToken) throw syntaxErrorAt(text, firstToken, SYNTAX_HINT);
    const start = { start: firstToken.start, end: lastToken.end };
    const edits = [replace(keyword, 'SELECT (', start, ') FROM'), replace({ ...start, start: afterTable.start })];
    return { edits, fixTree };
  },
};

/** Alone, in COPY or in DECLARE. */
function placeOfStatement(tokens: readonly Token[]): number {
  if (tokens[0]?.text === 'copy' && tokens[1]?.text === '(') return 2;
  return tokens[0]?.text === 'declare' ? tokens.findIndex(({ text }) => text === 'for') + 1 : 0;
}

/** The index of the token after `table [AS name]`. */
function endOfTable(text: string, tokens: readonly Token[], first: number): number {
  const requireName = (index: number): void => {
    const token = tokens[index];
    if (token?.kind !== 'word' && token?.kind !== 'quotedName') throw syntaxErrorAt(text, token, SYNTAX_HINT);
  };
  let last = first;
  requireName(last);
  for (; tokens[last + 1]?.text === '.'; last += 2) requireName(last + 2);
  if (tokens[last + 1]?.text !== 'as') return last + 1;
  requireName(last + 2);
  return last + 3;
}

function endsClause(token: Token | undefined, depth: number): boolean {
  return !token || token.depth < depth || (token.depth === depth && ['where', ';'].includes(token.text));
}

function clauseAfterWhere(tokens: readonly Token[], keyword: Token): Token {
  const later = tokens.filter(({ start, depth }) => start > keyword.start && depth === keyword.depth);
  return later.find(({ text }) => LATER_CLAUSES.includes(text)) ?? keyword;
}

function turnIntoSubscribe(statement: Node | undefined, extraClause: () => SqlError): void {
  const holder: { query?: Node } = Object.values(statement ?? {})[0] ?? {};
  const node: { SelectStmt?: SelectStmt; SubscribeStmt?: SubscribeStmt } = (holder.query ?? statement) as object;
  node.SubscribeStmt = subscribeOf(node.SelectStmt ?? {}, extraClause);
  delete node.SelectStmt;
}

function subscribeOf(select: SelectStmt, extraClause: () => SqlError): SubscribeStmt {
  const [[from] = [], [target] = []] = [select.fromClause, select.targetList];
  if (!from || !('RangeVar' in from) || Object.keys(select).some((field) => !SELECT_FIELDS.includes(field))) {
    throw extraClause();
  }
  const { alias, ...table } = from.RangeVar;
  const start = target && 'ResTarget' in target ? target.ResTarget.val : undefined;
  return {
    table,
    name: alias?.aliasname,
    start: isEarliest(start) ? 'earliest' : start,
    whereClause: select.whereClause,
  };
}

function isEarliest(start: Node | undefined): boolean {
  const [name, another] = start && 'ColumnRef' in start ? (start.ColumnRef.fields ?? []) : [];
  return name !== undefined && !another && 'String' in name && name.String.sval === 'earliest';
}
