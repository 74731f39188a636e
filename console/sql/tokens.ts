// Enough of SQL's lexical rules to find statements, names and strings. The server does the parsing.

export interface Token {
  readonly kind: 'comment' | 'string' | 'quoted' | 'word' | 'symbol';
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** A string or a quoted name that is not closed runs to the end. */
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['comment', /(?:--|\/\/).*/y],
  ['string', /[eE]'(?:[^'\\]+|\\[\s\S]|'')*'?/y],
  ['string', /'(?:[^']+|'')*'?/y],
  ['string', /(\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$)[\s\S]*?(?:\1|$)/uy],
  ['quoted', /"(?:[^"]+|"")*"?/y],
  ['word', /[\p{L}\p{N}_][\p{L}\p{N}_$]*/uy],
];

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const visible = /\S/g;
  while (visible.test(text)) {
    const from = visible.lastIndex - 1;
    const { kind, to } = tokenAt(text, from);
    tokens.push({ kind, text: text.slice(from, to), from, to });
    visible.lastIndex = to;
  }
  return tokens;
}

/** In lower case, or empty for any other kind of token. */
export function wordOf(token: Token | undefined): string {
  return token?.kind === 'word' ? token.text.toLowerCase() : '';
}

function tokenAt(text: string, from: number): Pick<Token, 'kind' | 'to'> {
  if (text.startsWith('/*', from)) return { kind: 'comment', to: endOfComment(text, from) };
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from;
    if (pattern.test(text)) return { kind, to: pattern.lastIndex };
  }
  return { kind: 'symbol', to: from + 1 };
}

/** These comments nest. */
function endOfComment(text: string, from: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = from;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}
