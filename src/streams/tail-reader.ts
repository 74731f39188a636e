import type { StatementContext } from '../changes/transaction.ts';
import type { Engine, RowBatch } from '../engine/engine.ts';
import { batchOfColumns } from '../engine/streams.ts';
import { compileExpression } from '../functions/evaluate/compile-expression.ts';
import { type Evaluator, Slots } from '../functions/evaluate/evaluator.ts';
import { STREAM_OFFSET } from '../metastore/streams.ts';
import type { Value } from '../types/value.ts';
import type { SubscribePlan } from './subscribe-plan.ts';
import type { Run } from './tail.ts';

/** Gives a subscriber's result for rows in memory. Undefined if no row passes its condition. */
export type TailReader = (runs: readonly Run[], context: StatementContext) => RowBatch | undefined;

/** Undefined if the condition needs the engine. */
export function compileTailReader(
  { scan, query }: SubscribePlan,
  engine: Pick<Engine, 'batchOf'>,
): TailReader | undefined {
  const slots = new Slots().with(scan.columns.map(({ id }) => id));
  const condition: Evaluator | undefined = query.where ? compileExpression(query.where, slots) : () => true;
  if (!condition) return undefined;
  // The scan lists the offset after the table's columns, and the result has it before them.
  const offsetSlot = scan.columns.findIndex(({ number }) => number === STREAM_OFFSET.number);
  const types = query.output.map(({ type }) => type);

  return (runs, { functions, parameters }) => {
    const frame = { context: functions, parameters, slots: [] as Value[] };
    const offsets: Value[] = [];
    const columns = scan.columns.slice(0, offsetSlot).map((): Value[] => []);
    for (const { firstOffset, rows, columnNumbers } of runs) {
      const places = scan.columns.slice(0, offsetSlot).map(({ number }) => columnNumbers.indexOf(number));
      let offset = firstOffset;
      for (const row of rows) {
        for (let slot = 0; slot < offsetSlot; slot++) frame.slots[slot] = row[places[slot] as number] ?? null;
        frame.slots[offsetSlot] = offset++;
        if (condition(frame) !== true) continue;
        offsets.push(frame.slots[offsetSlot] as Value);
        for (let slot = 0; slot < offsetSlot; slot++) columns[slot]?.push(frame.slots[slot] as Value);
      }
    }
    if (offsets.length === 0) return undefined;
    return engine.batchOf?.(types, [offsets, ...columns]) ?? batchOfColumns(offsets.length, [offsets, ...columns]);
  };
}
