import type { CreateFunctionStmt, Node, RawStmt } from '@pgsql/types';
import { parseSync } from 'libpg-query';
import { SqlError } from '../../errors/sql-error.ts';
import type { TextRange } from './extension-syntax.ts';
import { parseRule } from './generated/grammar.ts';
import { byteLocator, characterCount, movePosition } from './offsets.ts';
import { translateParserError } from './parser-errors.ts';
import { needsRewriting, parseRewritten, type Reading } from './rewrite/parse-rewritten.ts';
import { moveLocations } from './syntax-tree.ts';

/** `atomicText` is what stands between BEGIN ATOMIC and END, which PostgreSQL's parser does not keep. */
export type RoutineStatement = CreateFunctionStmt & { atomicText?: string };

/** Runs PostgreSQL's parser, which must have been loaded, with the extensions that stand inside its statements. */
export function parsePostgres(text: string): Node[] {
  if (text === '') return [];
  if (text.includes('\0')) {
    throw new SqlError('character_not_in_repertoire', 'invalid byte sequence for encoding "UTF8": 0x00');
  }
  const reading = read(text);
  if (Array.isArray(reading) && !needsRewriting(text, reading)) return reading;
  // One at a time, so that an extension in one statement cannot change the meaning of another.
  return parseEachStatement(text, (piece) => parseRewritten(piece, read(piece), (edited) => read(edited, piece)));
}

/** Gives each statement to `parse`, and makes its locations and positions those of the whole text. */
export function parseEachStatement<Parsed extends object>(text: string, parse: (piece: string) => Parsed[]): Parsed[] {
  const locate = byteLocator(text);
  return statementRanges(text).flatMap(({ start, end }) => {
    try {
      // A piece keeps its semicolon, which an error may have to quote. The space before it keeps every location above
      // 0, which PostgreSQL's parser would leave out.
      const statements = parse(` ${text.slice(start, end + 1)}`);
      const bytesBefore = locate(start);
      moveLocations(statements, (location) => location - 1 + bytesBefore);
      return statements;
    } catch (thrown) {
      throw movePosition(thrown, characterCount(text.slice(0, start)) - 1, locate(start) - 1);
    }
  });
}

export function statementRanges(text: string): TextRange[] {
  const isSingle = !text.trimEnd().slice(0, -1).includes(';');
  return isSingle ? [{ start: 0, end: text.length }] : parseRule(text, { startRule: 'Script' });
}

/** `written` is given for a single statement that has been rewritten. */
function read(text: string, written = text): Reading {
  try {
    return (parseSync(text).stmts ?? []).flatMap((raw) => withAtomicText(raw, written) ?? []);
  } catch (thrown) {
    const error = translateParserError(thrown);
    if (error instanceof SqlError && error.condition === 'syntax_error') return error;
    throw error;
  }
}

function withAtomicText({ stmt: node, stmt_location: location = 0 }: RawStmt, text: string): Node | undefined {
  if (!node || !('CreateFunctionStmt' in node)) return node;
  const routine: RoutineStatement = node.CreateFunctionStmt;
  if (!routine.sql_body || 'ReturnStmt' in routine.sql_body) return node;
  const rest = Buffer.from(text).subarray(location).toString();
  const { start, end } = parseRule(rest, { startRule: 'AtomicStatementsIn' });
  routine.atomicText = rest.slice(start, end).trim();
  return node;
}
