import type { Position } from '../../engine/engine.ts';
import { itemAt } from '../../errors/assert.ts';
import type { Table } from '../../metastore/objects.ts';
import type { ColumnId, Query, Select, StagedRows } from '../../sql/plan/query.ts';
import type { Insert, LockRows, OnConflict, Write, WritePlan } from '../../sql/plan/write.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { checkEditedRows } from '../constraints/row-rules.ts';
import { columnsOfIndex } from '../constraints/rules.ts';
import { newColumn, scanStaged, selectInOrder } from '../plans/compose.ts';
import { ADDING, canDo, type Edit, REMOVING, removedIds, scanEdit } from '../plans/edit.ts';
import { indexKey, keysOf } from '../plans/keys.ts';
import { isNeverNull } from '../plans/origins.ts';
import type { RowIds } from '../plans/table-rows.ts';
import { claimsOn, type Work } from '../work.ts';
import { statementView, type View, type Workspace } from '../workspace.ts';
import type { Rival } from '../writers.ts';
import { Conflict, isAnyGone, Rivals, serializationFailure } from './conflicts.ts';
import { withLastValues } from './dictionary-entries.ts';
import { Editor } from './editor.ts';
import { decisiveArbiters, refuseUnseenConflicts, skipConflicts, updateConflicts } from './on-conflict.ts';
import { isWrite } from './parts.ts';
import { hidingLocked, lockedIds, skipsLocked, takeRowLock } from './row-locks.ts';
import {
  type ChangingWrite,
  refuseRepeatedMatches,
  type StagedSource,
  stageSource,
  withoutRowsIn,
} from './stage-source.ts';

/** How an attempt stands to the transactions around it. */
export interface Surroundings {
  /** What its queries read. Undefined for the latest. */
  readonly asOf: Position | undefined;
  /** No commit up to here is unseen. */
  readonly seen: Position;
  readonly isRepeatableRead: boolean;
  /** Whether rows that it read may have been removed by a commit. */
  mayBeStale(storage: Oid, rows?: readonly Row[]): boolean;
  /** Takes the statement's latches. */
  latch(): Promise<readonly Rival[]>;
}

export interface Outcome {
  readonly rowCount: number;
  /** Reads the rows to return from staging, and cannot fail. */
  readonly result?: Query;
}

/** What one part of a plan did: its rows, under the ids by which RETURNING knows them. */
interface Affected {
  readonly rows: StagedRows;
  readonly ids: readonly ColumnId[];
}

/** One try at a statement. It changes the workspace's draft alone, so after a `Conflict` there is nothing to undo. */
export class Attempt {
  private readonly start: Work;
  private readonly view: View;
  private editor: Editor | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly surroundings: Surroundings,
    private readonly parameters: readonly Value[],
  ) {
    this.start = workspace.work;
    this.view = statementView(this.start, surroundings.asOf);
  }

  async run({ ctes, main }: WritePlan): Promise<Outcome> {
    const { workspace, view } = this;
    for (const { id, body } of ctes) {
      const query = isWrite(body) ? returned(body, await this.perform(body)) : body;
      if (query) workspace.stagedCtes.set(id, await workspace.stage(query, view));
    }
    const outcome = isWrite(main) ? await this.outcomeOfWrite(main) : await this.outcomeOfQuery(main);
    await this.editor?.finish();
    return outcome;
  }

  private async outcomeOfWrite(write: Write): Promise<Outcome> {
    const affected = await this.perform(write);
    const result = returned(write, affected);
    const isComputed = !result || result.targets.every(({ expression }) => expression.kind === 'column');
    return isComputed ? { rowCount: affected.rows.rowCount, result } : this.outcomeOfQuery(result);
  }

  private async outcomeOfQuery(query: Query): Promise<Outcome> {
    const rows = await this.workspace.stage(query, this.view);
    return { rowCount: rows.rowCount, result: selectInOrder(rows) };
  }

  private perform(write: Write): Promise<Affected> {
    return write.kind === 'lockRows' ? this.lockRows(write) : this.change(write);
  }

  private async change(write: ChangingWrite): Promise<Affected> {
    const { workspace } = this;
    const staged = await stageSource(workspace, write, this.view);
    const { ids } = staged;
    if (staged.edit.rows.rowCount === 0) return { rows: staged.edit.rows, ids };
    const edit = await this.withoutRowsChangedAlready(staged.edit);
    const removes = canDo(edit, REMOVING);
    if (write.kind === 'merge' && removes && edit.rows.rowCount > 1) await refuseRepeatedMatches(workspace, edit);
    const newRow = write.kind === 'delete' ? [] : write.newRow;
    await checkEditedRows(workspace, edit, (index) =>
      isNeverNull(write.source, itemAt(newRow, index), this.parameters),
    );
    if (write.kind === 'insert' && write.onConflict?.arbiters.length)
      return this.upsert(write, write.onConflict, staged);
    const editor = await this.latched();
    if (removes) await this.refuseStaleRows(edit.table, removedIds(edit));
    await editor.apply(edit);
    return { rows: edit.rows, ids };
  }

  private async upsert(insert: Insert, onConflict: OnConflict, { edit: given, ids }: StagedSource): Promise<Affected> {
    const { workspace } = this;
    const { asOf, isRepeatableRead } = this.surroundings;
    const { update, isImplied } = onConflict;
    const proposed = isImplied ? await withLastValues(workspace, given) : given;
    const named = onConflict.arbiters.map((oid) => workspace.snapshot.get(oid, 'index'));
    const arbiters = update ? decisiveArbiters(named) : named;
    const editor = await this.latched();
    for (const arbiter of arbiters) {
      const key = indexKey(arbiter);
      await editor.rivals.refuseClaimedKeys(proposed.table, key, keysOf(scanEdit(proposed, ADDING), key));
      if (isRepeatableRead && asOf !== undefined) await refuseUnseenConflicts(workspace, proposed, arbiter, asOf);
    }
    const edit = update
      ? await updateConflicts(workspace, { proposed, proposedIds: ids, arbiters, update }, this.view)
      : await skipConflicts(workspace, proposed, arbiters);
    const isAssigned = (number: number): boolean => edit.assignedColumns.includes(number);
    const settled = arbiters.filter((arbiter) => !columnsOfIndex(arbiter).some(isAssigned));
    await editor.apply(edit, settled);
    return { rows: edit.rows, ids: insert.newRow };
  }

  private async lockRows(write: LockRows): Promise<Affected> {
    const { workspace } = this;
    const view = skipsLocked(write)
      ? await hidingLocked(workspace, (await this.latched()).rivals, write, this.view)
      : this.view;
    const rows = await workspace.stage(write.source, view);
    for (const lock of rows.rowCount > 0 ? write.locks : []) {
      const { rivals } = await this.latched();
      const ids = lockedIds(write, lock, rows);
      await this.refuseStaleRows(workspace.snapshot.get(lock.table, 'table'), ids);
      await takeRowLock(workspace, rivals, lock, ids);
    }
    return { rows, ids: write.source.output.map(({ id }) => id) };
  }

  private async withoutRowsChangedAlready(edit: Edit): Promise<Edit> {
    const { removed } = this.workspace.claimsOn(edit.table);
    const isUntouched = !removed || removed === claimsOn(this.start, edit.table).removed;
    return isUntouched || !canDo(edit, REMOVING) ? edit : withoutRowsIn(this.workspace, edit, removed);
  }

  /** Only under the latch: a commit that is not published by then belongs to a rival. */
  private async refuseStaleRows(table: Table, ids: RowIds): Promise<void> {
    if (
      !this.surroundings.mayBeStale(table.storage, this.workspace.held(ids.staged)) ||
      !(await isAnyGone(this.workspace, table, ids))
    )
      return;
    throw this.surroundings.isRepeatableRead ? serializationFailure() : new Conflict();
  }

  private async latched(): Promise<Editor> {
    if (this.editor) return this.editor;
    const { seen, isRepeatableRead } = this.surroundings;
    const rivals = await this.surroundings.latch();
    this.editor = new Editor(this.workspace, new Rivals(this.workspace, rivals), { rivals, seen, isRepeatableRead });
    return this.editor;
  }
}

function returned(write: Write, { rows, ids }: Affected): Select | undefined {
  const returning = write.kind === 'merge' ? undefined : write.returning;
  if (!returning) return undefined;
  const { from, ordinal } = scanStaged(rows, ids);
  const target = newColumn(ordinal.type).id;
  return {
    kind: 'select',
    from,
    targets: [...returning.targets, { id: target, expression: ordinal }],
    orderBy: [{ target, descending: false, nullsFirst: false }],
    output: returning.output,
  };
}
