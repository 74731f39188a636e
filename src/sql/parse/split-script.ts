import { statementRanges } from './parse-postgres.ts';

export interface ScriptStatement {
  /** With the comments before it. */
  readonly text: string;
  /** These count from 1: the line where `text` begins, and that of its first word. */
  readonly firstLine: number;
  readonly line: number;
}

/** Only to find a line number, so a nested comment may end early here. */
const LEADING_COMMENTS = /^(?:\s+|--.*|\/\/.*|\/\*[\s\S]*?\*\/)*/;

/** It reads only tokens, so the statements before a syntax error can still run. */
export function splitScript(script: string): ScriptStatement[] {
  let firstLine = 1;
  let counted = 0;
  return statementRanges(script).map(({ start, end }) => {
    firstLine += countLines(script.slice(counted, start));
    counted = start;
    const text = script.slice(start, end + 1);
    return { text, firstLine, line: firstLine + countLines(LEADING_COMMENTS.exec(text)?.[0] ?? '') };
  });
}

function countLines(text: string): number {
  return text.split('\n').length - 1;
}
