// The answer of the query route, one event to a line.
import { cutShort, type Report } from './failure.ts';

/** PostgreSQL's text for a value, so that no digit is lost on the way. */
export type Cell = string | null;
export type Row = readonly Cell[];

export interface Column {
  readonly name: string;
  /** As in `pg_type.typname`. */
  readonly type: string;
}

export interface Notice extends Report {
  readonly severity: string;
}

export type TransactionState = 'idle' | 'open' | 'failed';

interface Ending {
  readonly transaction?: TransactionState;
  readonly catalog?: string;
}

export type QueryEvent =
  | { readonly type: 'start' }
  | { readonly type: 'statement'; readonly repeatable: boolean }
  | { readonly type: 'columns'; readonly columns: readonly Column[] }
  | { readonly type: 'rows'; readonly rows: readonly Row[] }
  | { readonly type: 'notice'; readonly notice: Notice }
  | { readonly type: 'complete'; readonly tag: string; readonly rowCount: number | null }
  | ({ readonly type: 'end' } & Ending)
  | ({ readonly type: 'error'; readonly error: Report } & Ending);

/** Throws unless the last event is `end` or `error`. */
export async function* readEvents(response: Response): AsyncGenerator<QueryEvent> {
  let last: QueryEvent | undefined;
  for await (const line of readLines(response)) {
    last = JSON.parse(line) as QueryEvent;
    yield last;
  }
  if (last?.type !== 'end' && last?.type !== 'error') throw cutShort();
}

async function* readLines({ body }: Response): AsyncGenerator<string> {
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (;;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) return;
    const lines = value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines.filter((line) => line !== '');
  }
}
