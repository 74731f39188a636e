import type { Notice, SqlError } from '../../errors/sql-error.ts';
import { describeError, describeNotice } from '../http-error.ts';
import { writeAscii } from './cell-bytes.ts';
import { type Column, describeColumn } from './column-types.ts';
import { jsonLayout, type ValueStyle } from './json-cells.ts';
import type { ResponseBody } from './response-body.ts';
import type { Completion, ConnectionState, ResultFormat, RowLayout } from './result-format.ts';

/** One JSON event on each line, sent as it happens. The last is `end` or `error`. */
export class EventLines implements ResultFormat {
  private isInRows = false;
  /** Those that came while a line of rows was being written. */
  private readonly heldNotices: Notice[] = [];

  constructor(
    readonly body: ResponseBody,
    private readonly style: ValueStyle,
  ) {}

  start(pid: number): void {
    this.send({ type: 'start', pid });
  }

  statement(isRepeatable: boolean): void {
    this.send({ type: 'statement', repeatable: isRepeatable });
  }

  columns(columns: readonly Column[]): RowLayout {
    this.send({ type: 'columns', columns: columns.map(describeColumn) });
    return jsonLayout(columns, this.style);
  }

  beginRow(): void {
    writeAscii(this.isInRows ? ',' : '{"type":"rows","rows":[', this.body.writer);
    this.isInRows = true;
  }

  endRows(): void {
    if (!this.isInRows) return;
    this.isInRows = false;
    writeAscii(']}\n', this.body.writer);
    this.body.send();
    for (const notice of this.heldNotices.splice(0)) this.notice(notice);
  }

  complete(completion: Completion): void {
    this.send({ type: 'complete', ...completion });
  }

  notice(notice: Notice): void {
    if (this.isInRows) this.heldNotices.push(notice);
    else this.send({ type: 'notice', notice: describeNotice(notice) });
  }

  end(state: ConnectionState): void {
    this.send({ type: 'end', ...state });
    this.body.end();
  }

  fail(error: SqlError, state: ConnectionState): void {
    this.send({ type: 'error', error: describeError(error), ...state });
    this.body.end();
  }

  private send(event: object): void {
    this.body.writer.utf8(`${JSON.stringify(event)}\n`);
    this.body.send();
  }
}
