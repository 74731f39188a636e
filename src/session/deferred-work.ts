import type { RowBatch, RowStream } from '../engine/engine.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { ConnectionAccess } from '../functions/host-function.ts';
import { MAX_DEFERRED_TASKS, MAX_WITHHELD_ROWS } from './limits.ts';
import { drain } from './rows/batches.ts';

export type DefinitionPlanner = Parameters<ConnectionAccess['defineLater']>[0];

export type DeferredTask =
  | { readonly kind: 'define'; readonly planner: DefinitionPlanner }
  | { readonly kind: 'wait'; wait(signal: AbortSignal): Promise<void> | void };

/** The DDL and the waits that the running statement's functions ask for. Neither can run while the engine calls them. */
export class DeferredWork {
  /** Changes whenever the tasks are taken, to be run or dropped. */
  round = 0;
  private readonly tasks: DeferredTask[] = [];

  get hasTasks(): boolean {
    return this.tasks.length > 0;
  }

  add(task: DeferredTask): void {
    if (this.tasks.length >= MAX_DEFERRED_TASKS) throw tooMany(`${MAX_DEFERRED_TASKS} such calls`);
    this.tasks.push(task);
  }

  takeAll(): DeferredTask[] {
    this.round++;
    return this.tasks.splice(0);
  }

  /** Once a function has left a task, the rest of the rows are computed, and all wait until `perform` has run it. */
  withhold(stream: RowStream, perform: () => Promise<void>): RowStream {
    let withheld: RowBatch[] | undefined;
    const next = async (): Promise<RowBatch | undefined> => {
      if (withheld) return withheld.shift();
      const batch = await stream.next();
      if (this.tasks.length === 0) return batch;
      withheld = batch ? await readRest(stream) : [];
      await perform();
      return batch;
    };
    return { next, close: () => stream.close() };
  }
}

async function readRest(stream: RowStream): Promise<RowBatch[]> {
  const batches: RowBatch[] = [];
  let rowCount = 0;
  await drain(stream, (batch) => {
    rowCount += batch.rowCount;
    if (rowCount > MAX_WITHHELD_ROWS) throw tooMany(`${MAX_WITHHELD_ROWS} rows`);
    batches.push(batch);
  });
  return batches;
}

function tooMany(limit: string): SqlError {
  return new SqlError(
    'program_limit_exceeded',
    `a query whose functions wait or change metadata is limited to ${limit}`,
  );
}
