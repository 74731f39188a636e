// The console uses this too, so it needs nothing of Node.

/** Spreadsheets skip white space before a formula, and some take the full-width signs for the plain ones. */
const FORMULA_START = /^[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/;

export function quotedField(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/**
 * A field that no spreadsheet runs as a formula. `mayBeNumber` is false for a column of text, where even `-1` is
 * marked as text. Text is always quoted, since some locales split at semicolons.
 */
export function spreadsheetField(text: string | null, mayBeNumber = true): string {
  if (text === null) return '';
  if (mayBeNumber && PLAIN_NUMBER.test(text)) return text;
  return quotedField(FORMULA_START.test(text) ? `'${text}` : text);
}
