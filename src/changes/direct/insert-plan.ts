import { itemAt } from '../../errors/assert.ts';
import {
  compileMapper,
  compileRows,
  idsOf,
  type RowMapper,
  type RowsEvaluator,
} from '../../functions/evaluate/compile-rows.ts';
import type { Evaluator } from '../../functions/evaluate/evaluator.ts';
import type { Table } from '../../metastore/objects.ts';
import { duplicatePolicyOf, orderingColumnsOf } from '../../metastore/partitions/layouts.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { columnOf, select } from '../../sql/plan/build.ts';
import type { Expression } from '../../sql/plan/expression.ts';
import { walkExpression } from '../../sql/plan/walk.ts';
import type { Insert, WritePlan } from '../../sql/plan/write.ts';
import { COPY_INPUT } from '../../sql/statement/statement.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { checksOf, foreignKeysFrom } from '../constraints/rules.ts';
import { newColumn } from '../plans/compose.ts';
import { columnNumbersOf } from '../plans/table-rows.ts';
import { arrangedSource } from '../writes/stage-source.ts';
import { type RowSorter, sorterOf } from './clustered-rows.ts';
import type { PlainKey } from './key-filter.ts';
import { isVolatileQuery, rehearsalOf } from './rehearsal.ts';
import { plainKey, plainKeysOf, RowRules } from './table-rules.ts';

/** An INSERT whose rows the gateway can compute. */
export interface InsertPlan {
  readonly insert: Insert;
  readonly snapshot: Snapshot;
  readonly table: Table;
  readonly types: readonly SqlType[];
  readonly columnNumbers: readonly number[];
  /** Whole rows of the table. */
  readonly rows: RowsEvaluator;
  readonly isVolatile: boolean;
  readonly rehearsal: readonly Evaluator[];
  /** Present if it can also check them. */
  readonly checks?: InsertChecks;
  /** Whether the rows of several runs fare the same when they are inserted together. */
  readonly canCombine: boolean;
}

export interface InsertChecks {
  readonly rules: RowRules;
  readonly keys: readonly PlainKey[];
  /** Under a duplicate policy, the one of `keys` in which duplicates agree. */
  readonly identity?: PlainKey;
  readonly sort?: RowSorter;
  readonly returning?: RowMapper;
}

/** Null for a plan that is no such INSERT. */
const compiled = new WeakMap<WritePlan, InsertPlan | null>();

export function insertPlanOf(plan: WritePlan, snapshot: Snapshot): InsertPlan | undefined {
  if (plan.main.kind !== 'insert' || plan.ctes.length > 0) return undefined;
  const known = compiled.get(plan);
  if (known === null || known?.snapshot === snapshot) return known ?? undefined;
  const fresh = compileInsert(plan.main, snapshot);
  compiled.set(plan, fresh ?? null);
  return fresh;
}

export function isComputedInsert(plan: WritePlan, snapshot: Snapshot): boolean {
  return insertPlanOf(plan, snapshot) !== undefined;
}

function compileInsert(insert: Insert, snapshot: Snapshot): InsertPlan | undefined {
  const source = arrangedSource(insert);
  const rows = String(idsOf(source.output)) === String(insert.newRow) ? compileRows(source) : undefined;
  if (!rows) return undefined;
  const table = snapshot.get(insert.table, 'table');
  const types = table.columns.map(({ type }) => type);
  const checks = compileChecks(insert, table, snapshot);
  const isVolatile = isVolatileQuery(source);
  const canCombine = !insert.onConflict && !table.layout && !rulesMayReadItself(table, snapshot);
  return {
    insert,
    snapshot,
    table,
    types,
    columnNumbers: columnNumbersOf(table),
    rows,
    isVolatile,
    rehearsal: isVolatile ? rehearsalOf(source) : [],
    checks,
    canCombine,
  };
}

/** A statement must then see the rows of those before it. A function in a CHECK can read any table. */
function rulesMayReadItself({ oid }: Table, snapshot: Snapshot): boolean {
  return (
    foreignKeysFrom(oid, snapshot).some(({ rule }) => rule.referencedTable === oid) ||
    checksOf(oid, snapshot).some(({ rule }) => callsUserFunction(rule.condition))
  );
}

function callsUserFunction(expression: Expression): boolean {
  let found = false;
  walkExpression(expression, {
    expression({ kind }) {
      found ||= kind === 'userCall';
    },
  });
  return found;
}

/** ON CONFLICT and a duplicate policy need nothing more, since only rows whose keys are new pass. */
function compileChecks(
  { newRow, returning: wanted }: Insert,
  table: Table,
  snapshot: Snapshot,
): InsertChecks | undefined {
  if (foreignKeysFrom(table.oid, snapshot).length > 0) return undefined;
  const [rules, unique] = [RowRules.of(table, snapshot), plainKeysOf(table, snapshot)];
  const policy = duplicatePolicyOf(table);
  const identity = policy && plainKey(table, orderingColumnsOf(table), true);
  const returning = wanted && compileMapper(newRow, wanted.targets, idsOf(wanted.output));
  if (!rules || !unique || (policy && !identity) || (wanted && !returning)) return undefined;
  const keys = identity ? [identity, ...unique.filter(({ name }) => name !== identity.name)] : unique;
  return { rules, keys, identity, sort: table.layout && sorterOf(table), returning };
}

/** The same INSERT of rows that have been computed, and are staged as `COPY_INPUT`. */
export function overComputedRows({ insert, types }: InsertPlan): WritePlan {
  const columns = types.map(newColumn);
  const targets = insert.newRow.map((id, index) => ({ id, expression: columnOf(itemAt(columns, index)) }));
  return {
    ctes: [],
    main: { ...insert, source: select(targets, { from: { kind: 'cte', cte: COPY_INPUT, columns } }) },
  };
}
