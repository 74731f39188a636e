// Keeps passwords out of whatever shows a statement's text. It reads tokens, so it also works on text that does not
// parse, and where it is in doubt it hides more.
import { SqlError } from '../../errors/sql-error.ts';
import type { Lexeme, TextRange } from './extension-syntax.ts';
import { parseRule } from './generated/grammar.ts';

const MASK = '********';
/** A longer text that may hold a password is hidden whole, since reading its tokens would hold up the server. */
const MAX_SCANNED_CHARACTERS = 64 * 1024;
/** No text without one of these can hold a password. */
const TELLTALE = new RegExp(
  [
    /\b(password|createuser|identified)\b|scram-sha-256\$|\b(create|alter)\s+(user|role|group)\b/,
    // The start of a connection's URL, and a call that takes one.
    /\bpostgres(ql)?:\/\/|\bpostgres"?\s{0,9}(\.|::)\s{0,9}"?query\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);
const ENDS_BEFORE_PASSWORD = /\bpassword\s+'$/;
const REMOTE_FUNCTION = /^postgres(\.|::)query$/;
const ROLE_VERBS = ['create', 'alter'];
const ROLE_NOUNS = ['user', 'role', 'group'];
const PASSWORD_FUNCTION = 'createuser';

interface Token extends Lexeme {
  /** In lower case, and a quoted name without its quotes. */
  readonly text: string;
}

export function redactPasswords(text: string): string {
  let redacted = '';
  let copied = 0;
  for (const { start, end } of secretRanges(text)) {
    redacted += `${text.slice(copied, start)}'${MASK}'`;
    copied = end;
  }
  return redacted + text.slice(copied);
}

/** An error that points at a password quotes it too, as a token or as a value. */
export function redactError(error: SqlError, text: string): SqlError {
  const { position } = error.fields;
  if (position === undefined) return error;
  const secrets = secretRanges(text);
  const index = secrets.length > 0 ? indexOfCharacter(text, position - 1) : 0;
  if (!secrets.some(({ start, end }) => index >= start && index < end)) return error;
  return new SqlError(error.condition, error.message.replace(/".*"/s, `"${MASK}"`), { position });
}

function indexOfCharacter(text: string, count: number): number {
  let index = 0;
  for (let counted = 0; counted < count; counted++) index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
  return index;
}

/** In order, and not overlapping. */
function secretRanges(text: string): TextRange[] {
  if (!TELLTALE.test(text)) return [];
  const lexemes = readLexemes(text);
  if (!lexemes) return [{ start: 0, end: text.length }];
  const tokens = lexemes.map((lexeme): Token => {
    const written = text.slice(lexeme.start, lexeme.end).toLowerCase();
    return { ...lexeme, text: lexeme.kind === 'quotedName' ? written.slice(1, -1) : written };
  });
  // Comments and strings can hold whole statements.
  const holders = tokens.filter(({ kind, text }) => (kind === 'comment' || kind === 'string') && TELLTALE.test(text));
  const statements = splitStatements(tokens.filter(({ kind }) => kind !== 'comment'));
  // After a forgotten quote, what should be strings is read as code, and can be anything.
  const unquoted = holders
    .filter(({ text }) => ENDS_BEFORE_PASSWORD.test(text))
    .map(({ start }) => ({ start, end: text.length }));
  return merged([...holders, ...unquoted, ...statements.flatMap(secretsOf)]);
}

function readLexemes(text: string): Lexeme[] | undefined {
  if (text.length > MAX_SCANNED_CHARACTERS) return undefined;
  try {
    return parseRule(text, { startRule: 'Lexemes' });
  } catch (thrown) {
    // Comments can be nested deeper than the stack goes.
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}

function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ';') statements.push([]);
    else statements.at(-1)?.push(token);
  }
  return statements;
}

function secretsOf(tokens: readonly Token[]): TextRange[] {
  const call = tokens.findIndex(({ text }) => text === PASSWORD_FUNCTION);
  const strings = tokens.filter(({ kind }) => kind === 'string');
  // The password can come from any part of a query, by way of a column.
  if (call >= 0) return [...strings, ...spanning(argumentsFrom(tokens, call + 1))];
  const [verb = '', noun = ''] = tokens.slice(0, 2).map(({ text }) => text);
  if (ROLE_VERBS.includes(verb) && ROLE_NOUNS.includes(noun)) return roleSecrets(tokens);
  const passwords = tokens.filter(({ kind }, index) => kind === 'string' && followsPasswordWord(tokens, index));
  return [...passwords, ...tokens.flatMap((_token, index) => connectionStringAt(tokens, index))];
}

/** The first argument of postgres.query, which can be put together from pieces. */
function connectionStringAt(tokens: readonly Token[], open: number): TextRange[] {
  if (tokens[open]?.text !== '(') return [];
  const nameOf = (length: number): string =>
    tokens
      .slice(Math.max(0, open - length), open)
      .map(({ text }) => text)
      .join('');
  if (![1, 3, 4].some((length) => REMOTE_FUNCTION.test(nameOf(length)))) return [];
  let [end, depth] = [open + 1, 0];
  for (; end < tokens.length; end++) {
    const text = tokens[end]?.text;
    if (depth === 0 && (text === ',' || text === ')')) break;
    depth += Number(text === '(') - Number(text === ')');
  }
  // By name, the arguments can come in any order.
  const isNamed = ['=', ':'].includes(tokens[open + 2]?.text ?? '');
  return isNamed
    ? tokens.slice(open).filter(({ kind }) => kind === 'string' || kind === 'quotedName')
    : spanning(tokens.slice(open + 1, end));
}

/** Up to the statement's last closing parenthesis, since a stray quote in the password can fake an earlier one. */
function argumentsFrom(tokens: readonly Token[], open: number): readonly Token[] {
  return tokens.slice(open + 1, tokens.at(-1)?.text === ')' ? -1 : undefined);
}

function roleSecrets(tokens: readonly Token[]): TextRange[] {
  const strings = tokens.filter(({ kind }, index) => kind === 'string' && tokens[index - 1]?.text !== 'until');
  const keyword = tokens.findIndex(({ text }, index) => index > 1 && (text === 'password' || text === 'identified'));
  if (keyword < 0) return strings;
  const rest = tokens.slice(keyword + 1);
  const [value, next] = rest;
  const isWellFormed = (value?.kind === 'string' || value?.text === 'null') && next?.start !== value.end;
  return isWellFormed ? strings : [...strings, ...spanning(rest)];
}

function followsPasswordWord(tokens: readonly Token[], index: number): boolean {
  return tokens[tokens[index - 1]?.text === '=' ? index - 2 : index - 1]?.text === 'password';
}

function spanning(tokens: readonly Token[]): TextRange[] {
  const [first, last] = [tokens[0], tokens.at(-1)];
  return first && last ? [{ start: first.start, end: last.end }] : [];
}

function merged(ranges: readonly TextRange[]): TextRange[] {
  const result: TextRange[] = [];
  for (const { start, end } of ranges.toSorted((left, right) => left.start - right.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) result.splice(-1, 1, { start: last.start, end: Math.max(last.end, end) });
    else result.push({ start, end });
  }
  return result;
}
