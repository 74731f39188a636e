import type { Notice, SqlError } from '../../errors/sql-error.ts';
import { describeError, describeNotice } from '../http-error.ts';
import { writeAscii } from './cell-bytes.ts';
import { type Column, describeColumn } from './column-types.ts';
import { jsonLayout, type ValueStyle } from './json-cells.ts';
import type { ResponseBody } from './response-body.ts';
import type { Completion, ConnectionState, ResultFormat, RowLayout } from './result-format.ts';

/** One JSON object for the whole response. It is closed only if all has succeeded. */
export class JsonDocument implements ResultFormat {
  private readonly notices: object[] = [];
  private resultCount = 0;
  /** How many rows the open result has. Undefined between results. */
  private rowCount: number | undefined;

  constructor(
    readonly body: ResponseBody,
    private readonly style: ValueStyle,
  ) {}

  start(): void {
    this.body.write('{"results":[');
  }

  columns(columns: readonly Column[]): RowLayout {
    this.body.write(`${this.openResult()}"columns":${JSON.stringify(columns.map(describeColumn))},"rows":[`);
    this.rowCount = 0;
    return jsonLayout(columns, this.style);
  }

  beginRow(): void {
    if (this.rowCount) writeAscii(',', this.body.writer);
    this.rowCount = (this.rowCount ?? 0) + 1;
  }

  endRows(): void {}

  complete(completion: Completion): void {
    this.body.write(`${this.rowCount === undefined ? this.openResult() : '],'}${membersOf(completion)}}`);
    this.rowCount = undefined;
  }

  notice(notice: Notice): void {
    this.notices.push(describeNotice(notice));
  }

  end(state: ConnectionState): void {
    this.body.writer.utf8(`],${membersOf({ notices: this.notices, ...state })}}\n`);
    this.body.end();
  }

  fail(error: SqlError, state: ConnectionState): void {
    const more = { notices: this.notices, ...state };
    if (this.body.isStarted) this.body.breakOff(`\n${JSON.stringify({ error: describeError(error), ...more })}\n`);
    else this.body.replaceWithError(error, more);
  }

  private openResult(): string {
    return this.resultCount++ > 0 ? ',{' : '{';
  }
}

function membersOf(object: object): string {
  return JSON.stringify(object).slice(1, -1);
}
