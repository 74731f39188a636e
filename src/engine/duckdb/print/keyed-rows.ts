// Turns a filter on a key function into the stretches of row ids that can hold its rows.
import { itemAt } from '../../../errors/assert.ts';
import type { Table } from '../../../metastore/objects.ts';
import { type KeyComparison, keyComparisonsOf } from '../../../metastore/partitions/key-filters.ts';
import type { PartitionKey } from '../../../metastore/partitions/shapes.ts';
import type { Ordering } from '../../../sql/plan/comparisons.ts';
import type { Expression } from '../../../sql/plan/expression.ts';
import type { TableScan } from '../../../sql/plan/query.ts';
import { knownLimitsOf } from '../../printing/known-limits.ts';
import { compareRanks, type Rank, rankOf, type Zone } from '../key-zones.ts';
import { columnName, ROW_ID } from '../names.ts';
import { exactStorageOf, stored } from './printed.ts';
import type { Scope } from './scope.ts';

/** Each is a scan of its own, since the engine skips nothing for an OR of ranges. */
const MAX_STRETCHES = 16;

type Stretch = Pick<Zone, 'firstId' | 'lastId'>;
type ZoneTest = (zone: Zone) => boolean;

const CAN_HOLD: Readonly<Record<Ordering, (zone: Zone, limit: Rank) => boolean>> = {
  '=': ({ least, greatest }, limit) => compareRanks(least, limit) <= 0 && compareRanks(greatest, limit) >= 0,
  '<': ({ least }, limit) => compareRanks(least, limit) < 0,
  '<=': ({ least }, limit) => compareRanks(least, limit) <= 0,
  '>': ({ greatest }, limit) => compareRanks(greatest, limit) > 0,
  '>=': ({ greatest }, limit) => compareRanks(greatest, limit) >= 0,
};

/** Conditions on the row id. Undefined if any row could pass. Of several key functions, the first level's is used. */
export function keyedRowsOf(scan: TableScan, where: Expression, scope: Scope): string[] | undefined {
  const { printer } = scope;
  const usable = keyComparisonsOf(scan, where, printer.snapshot, (id) => scope.isConstant(id)).flatMap((found) => {
    const test = testOf(found, scope);
    return test ? { key: found.key, test } : [];
  });
  const key = usable[0]?.key;
  if (!key) return undefined;
  const table = printer.snapshot.get(scan.table, 'table');
  if (!printer.storedColumns.get(table.storage)?.has(key.column)) return undefined;
  if (!printer.zones.areCurrent(key, table.storage)) askForSurvey(table, key, scope);
  const zones = printer.zones.find(key, table.storage);
  const last = zones.at(-1);
  if (!last) return undefined;
  const tests = usable.filter((found) => found.key === key).map(({ test }) => test);
  const stretches = fewStretches(stretchesOf(zones, (zone) => tests.every((test) => test(zone))));
  return [
    ...stretches.map(({ firstId, lastId }) => `${ROW_ID} BETWEEN ${firstId} AND ${lastId}`),
    `${ROW_ID} > ${last.lastId}`,
  ];
}

function testOf(comparison: KeyComparison, scope: Scope): ZoneTest | undefined {
  const ranks = knownLimitsOf(comparison, scope)?.map(({ value }) => rankOf(value));
  const canHold = CAN_HOLD[comparison.operator];
  return ranks && ((zone) => ranks.some((rank) => canHold(zone, rank)));
}

function askForSurvey({ storage, columns }: Table, key: PartitionKey, scope: Scope): void {
  const entries = columns.map(({ number, type }) => [number, stored(columnName(number), type)] as const);
  const sql = exactStorageOf(scope.emptied().with(entries).print(key.expression), key.expression.type);
  scope.printer.surveys.set(key, { key, storage, sql });
}

function stretchesOf(zones: readonly Zone[], isWanted: ZoneTest): Stretch[] {
  const stretches: Stretch[] = [];
  let open: { firstId: bigint; lastId: bigint } | undefined;
  for (const zone of zones) {
    if (!isWanted(zone)) open = undefined;
    else if (open) open.lastId = zone.lastId;
    else {
      open = { firstId: zone.firstId, lastId: zone.lastId };
      stretches.push(open);
    }
  }
  return stretches;
}

/** Keeps the widest gaps, and reads through the others. */
function fewStretches(stretches: readonly Stretch[]): readonly Stretch[] {
  if (stretches.length <= MAX_STRETCHES) return stretches;
  const gaps = stretches.slice(1).map(({ firstId }, before) => ({
    next: before + 1,
    width: Number(firstId - itemAt(stretches, before).lastId),
  }));
  const widest = gaps.sort((left, right) => right.width - left.width).slice(0, MAX_STRETCHES - 1);
  const starts = [0, ...widest.map(({ next }) => next).sort((left, right) => left - right)];
  return starts.map((start, index) => ({
    firstId: itemAt(stretches, start).firstId,
    lastId: itemAt(stretches, (starts[index + 1] ?? stretches.length) - 1).lastId,
  }));
}
