// JSON in which a whole number keeps all its digits, as a bigint.
import { randomUUID } from 'node:crypto';
import { badValue } from '../errors.ts';

const LONG_DIGITS = /\d{16}/;
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
/** A number passes through JSON.parse and JSON.stringify as a string that begins with this, which no data can guess. */
const MARK = `${randomUUID()}:`;
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');

export function formatJson(value: unknown): string {
  const text: string | undefined = JSON.stringify(value, (_, member: unknown) => {
    if (typeof member === 'number' && !Number.isFinite(member)) throw badValue(`JSON has no ${member}`);
    if (member instanceof Map || member instanceof Set) throw badValue(`JSON has no ${member.constructor.name}`);
    return typeof member === 'bigint' ? `${MARK}${member}` : member;
  });
  if (text === undefined) throw badValue(`JSON has no ${typeof value}`);
  return text.replace(MARKED, '$1');
}

export function parseJson(text: string): unknown {
  if (!LONG_DIGITS.test(text)) return JSON.parse(text);
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${MARK}${token}"` : token,
  );
  return JSON.parse(marked, (_, member: unknown) =>
    typeof member === 'string' && member.startsWith(MARK) ? BigInt(member.slice(MARK.length)) : member,
  );
}
