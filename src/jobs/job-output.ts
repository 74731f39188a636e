import type { Notice } from '../errors/sql-error.ts';
import { abridged } from '../functions/jobs/finish.ts';
import { MAX_MESSAGE_CHARACTERS, MAX_RESULT_CHARACTERS } from '../metastore/jobs/limits.ts';
import type { Job, JobMessage } from '../metastore/jobs/shapes.ts';
import type { FieldDescription } from '../session/gateway.ts';
import type { ResultHandler, TextRow } from '../session/local/result-handler.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';

/** What a message's time counts for, so that empty ones are bounded too. */
const MESSAGE_OVERHEAD = 30;

interface Rows {
  readonly names: readonly string[];
  readonly rows: TextRow[];
  characters: number;
}

/** What is kept of a job's notices and command tags, and of its last statement's rows. */
export class JobOutput implements ResultHandler {
  /** Replaced whenever it grows. */
  messages: readonly JobMessage[] = [];
  result: Job['result'];
  private characters = 0;
  private current: Rows | undefined;

  describe(fields: readonly FieldDescription[]): void {
    this.current = { names: fields.map(({ name }) => name), rows: [], characters: 0 };
  }

  rows(rows: readonly TextRow[]): void {
    const { current } = this;
    for (const row of rows) {
      if (!current || current.characters > MAX_RESULT_CHARACTERS) return;
      current.characters += row.join(',').length + 1;
      current.rows.push(row);
    }
  }

  complete(tag: string): void {
    this.result = this.current && resultOf(this.current);
    this.current = undefined;
    this.add(tag);
  }

  notice({ severity, message }: Notice): void {
    this.add(`${severity}: ${message}`);
  }

  add(text: string): void {
    if (this.characters > MAX_MESSAGE_CHARACTERS) return;
    const kept = abridged(text);
    this.characters += kept.length + MESSAGE_OVERHEAD;
    const isFull = this.characters > MAX_MESSAGE_CHARACTERS;
    this.messages = [
      ...this.messages,
      { at: currentTimestamp(), text: isFull ? 'later messages were not kept' : kept },
    ];
  }
}

/** A lone value is its own text. Anything else is a JSON array, with an object of texts for each row. */
function resultOf({ names, rows, characters }: Rows): Job['result'] {
  if (characters > MAX_RESULT_CHARACTERS) return 'tooLarge';
  if (names.length === 1 && rows.length === 1) return { text: rows[0]?.[0] ?? null };
  // Written by hand, since two columns can have one name.
  const objectOf = (row: TextRow): string =>
    `{${names.map((name, index) => `${JSON.stringify(name)}: ${JSON.stringify(row[index])}`).join(', ')}}`;
  const text = `[${rows.map(objectOf).join(', ')}]`;
  return text.length > MAX_RESULT_CHARACTERS ? 'tooLarge' : { text };
}
