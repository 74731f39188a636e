import { type Token, tokenize, wordOf } from './tokens.ts';

export interface Statement {
  readonly from: number;
  /** Past the semicolon, if there is one. */
  readonly to: number;
  /** Without comments and the semicolon. */
  readonly tokens: readonly Token[];
}

const SECRET_WORD = /\b(?:password|createuser)\b/i;
const URL_PASSWORD = /(:\/\/[^\s:/@'"]*:)[^\s'"]*@/g;
const MASK = '********';

export function splitStatements(text: string): Statement[] {
  const statements: Statement[] = [];
  let tokens: Token[] = [];
  /** Counts BEGIN ATOMIC, and each CASE inside it, until their END. */
  let depth = 0;
  const finish = (to: number): void => {
    if (tokens[0]) statements.push({ from: tokens[0].from, to, tokens });
    tokens = [];
  };
  for (const token of tokenize(text)) {
    const word = wordOf(token);
    if ((word === 'atomic' && wordOf(tokens.at(-1)) === 'begin') || (word === 'case' && depth > 0)) depth++;
    if (word === 'end' && depth > 0) depth--;
    if (token.text === ';' && depth === 0) finish(token.to);
    else if (token.kind !== 'comment') tokens.push(token);
  }
  finish(tokens.at(-1)?.to ?? 0);
  return statements;
}

/** Between two statements, it is the one before. */
export function statementAt(text: string, offset: number): Statement | undefined {
  const statements = splitStatements(text);
  return statements.findLast(({ from }) => from <= offset) ?? statements[0];
}

/** For text that the browser stores. It masks every string of a statement that speaks of a password. */
export function withoutPasswords(text: string): string {
  const secrets = [...splitStatements(text).flatMap(secretsOf), ...secretsInComments(text)];
  secrets.sort((left, right) => left.from - right.from);
  const kept = secrets.map(({ from }, index) => `${text.slice(secrets[index - 1]?.to ?? 0, from)}'${MASK}'`);
  return (kept.join('') + text.slice(secrets.at(-1)?.to ?? 0)).replace(URL_PASSWORD, `$1${MASK}@`);
}

/** A statement may have been commented out. */
function secretsInComments(text: string): Token[] {
  const comments = tokenize(text).filter((token) => token.kind === 'comment' && SECRET_WORD.test(token.text));
  return comments.flatMap((comment) => {
    const start = comment.from + 2;
    const secrets = splitStatements(comment.text.slice(2).replace(/\*\/$/, '')).flatMap(secretsOf);
    return secrets.map((token) => ({ ...token, from: start + token.from, to: start + token.to }));
  });
}

/** In a bare call, double quotes and a backtick make strings too. */
function secretsOf({ tokens }: Statement): Token[] {
  if (!tokens.some(({ text }) => SECRET_WORD.test(text))) return [];
  const isCall = tokens.some((token) => wordOf(token) === 'createuser');
  return tokens.filter(
    ({ kind }, index) => kind === 'string' || (isCall && (kind === 'quoted' || tokens[index - 1]?.text === '`')),
  );
}

/** Turns an error's position, which counts code points from 1, into an index of the string. */
export function offsetOfPosition(text: string, position: number): number {
  let offset = 0;
  for (let seen = 1; seen < position && offset < text.length; seen++) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset;
}
