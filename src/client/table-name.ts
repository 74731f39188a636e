import { badOption } from './errors.ts';

const PART = String.raw`(?:[\p{L}_][\p{L}\p{M}\p{N}_$]*|"(?:[^"\0]|"")+")`;
const NAME = new RegExp(`^${PART}(?:\\.${PART}){0,2}$`, 'u');

/** The parts of a name as SQL has it, such as `trading.stock."Tick"`, each quoted. Nothing else gets into a statement. */
export function tableNameParts(name: string): string[] {
  if (typeof name !== 'string' || !NAME.test(name)) throw badOption(`"${name}" is not a table's name`);
  const fold = (part: string): string => part.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return Array.from(name.matchAll(new RegExp(PART, 'gu')), ([part]) =>
    part.startsWith('"') ? part : `"${fold(part)}"`,
  );
}

export function quoteTableName(name: string): string {
  return tableNameParts(name).join('.');
}
