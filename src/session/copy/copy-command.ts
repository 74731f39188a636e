import type { CopyStmt } from '@pgsql/types';
import { required } from '../../errors/assert.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import { bindCopyIn, bindCopyOut } from '../../sql/bind/bind-copy.ts';
import { isSubscribe } from '../../sql/statement/statement.ts';
import { columnsOf } from '../cached-plan.ts';
import { type Execution, rowsOf } from '../command.ts';
import type { SharedCalls } from '../shared-calls.ts';
import type { StatementRunner } from '../statement-runner.ts';
import { BinaryReader } from './binary-reader.ts';
import { atPlace } from './copy-errors.ts';
import { readCopyOptions } from './copy-options.ts';
import { CopyOut } from './copy-out.ts';
import { warnOfCutNanoseconds } from './cut-nanoseconds.ts';
import { LineReader } from './line-reader.ts';
import { inUtf8 } from './multi-byte.ts';
import { readInto } from './row-reader.ts';

export class CopyCommand {
  constructor(
    private readonly runner: StatementRunner,
    private readonly shared?: SharedCalls,
  ) {}

  async run(written: CopyStmt, given: Execution): Promise<string> {
    const { node, sink } = inUtf8(written, given.sink);
    const execution = { ...given, sink };
    if (node.is_program || node.filename !== undefined) {
      const hint = "Use STDIN or STDOUT. psql's \\copy does that with a file on the client.";
      throw unsupported(`COPY with a ${node.is_program ? 'program' : 'file'} on the server`).withDefaults({ hint });
    }
    return `COPY ${await (node.is_from ? this.copyIn(node, execution) : this.copyOut(node, execution))}`;
  }

  private async copyIn(node: CopyStmt, execution: Execution): Promise<number> {
    const admitted = await this.runner.admit((environment) => bindCopyIn(node, environment), execution);
    const { statement, transaction, context } = admitted;
    const options = readCopyOptions(node, context.functions.format.encoding);
    const isBinary = options.format === 'binary';
    const target = { table: node.relation?.relname ?? '', columns: statement.input, context: context.functions };
    const reader = isBinary ? new BinaryReader(target) : new LineReader(target, options);

    // The client is asked for data only once the load has begun, so a load that is refused wastes none.
    async function* chunks(): AsyncGenerator<Buffer> {
      yield* execution.sink.copyIn(isBinary ? 'binary' : 'text', target.columns.length, execution.signal);
    }
    return transaction
      .copyIn(statement, (sink) => readInto(sink, chunks(), reader), context)
      .catch((error: unknown) => {
        // With WHERE, the rows that are written are not numbered as those that were sent.
        const rowNumber = error instanceof SqlError && !node.whereClause ? error.fields.rowNumber : undefined;
        const line = rowNumber === undefined ? undefined : reader.lineOf(rowNumber);
        throw line === undefined ? error : atPlace(error, { table: target.table, line });
      });
  }

  private async copyOut(node: CopyStmt, execution: Execution): Promise<number> {
    const admitted = await this.runner.admit((environment) => bindCopyOut(node, environment), execution);
    const columns = required(columnsOf(admitted.statement), 'columns to copy');
    const { functions } = admitted.context;
    const options = readCopyOptions(node, functions.format.encoding);
    if (options.format === 'binary') warnOfCutNanoseconds(columns, functions);
    const isLive = isSubscribe(admitted.statement);
    const copy = new CopyOut(columns, options, functions, isLive ? () => this.runner.currentTypes() : undefined);
    const outcome = await this.runner.run({ ...admitted, context: { ...admitted.context, keepsRowOrder: true } });
    this.shared?.end();
    return copy.send(rowsOf(outcome), execution.sink, execution.signal);
  }
}
