import { rm } from 'node:fs/promises';
import type { StagedRows } from '../../../sql/plan/query.ts';
import type { Row } from '../../../types/value.ts';
import { ColumnBlock, type RowSink, type RowSource } from '../../columns/column-block.ts';
import { fileFailure } from '../engine-errors.ts';
import { BlockFile } from './block-file.ts';
import type { HeldRows } from './held-rows.ts';
import { requireStorable } from './row-values.ts';
import type { ScratchTables } from './scratch-tables.ts';

/** A load of more rows than this is staged in a file, and so is a block of more bytes. */
const MAX_SMALL_LOAD_ROWS = 4096;
const MAX_SMALL_BLOCK_BYTES = 2 * 1024 * 1024;

/** Stages rows that come in a stream: held while they are few, and else in a file, or a table if a file cannot have them. */
export class Load implements RowSink {
  block: ColumnBlock | undefined;
  /** It is being written while `block` fills. */
  private spare: ColumnBlock | undefined;
  private file: BlockFile | undefined;
  private writing: Promise<void> = Promise.resolve();

  /** `staged` has no rows yet, and is the caller's to discard. */
  constructor(
    private staged: StagedRows,
    private readonly path: string,
    private readonly held: HeldRows,
    private readonly tables: ScratchTables,
  ) {}

  async run(source: RowSource): Promise<StagedRows> {
    try {
      if (typeof source === 'function') await source(this);
      else for await (const rows of source) await this.add(rows);
      return this.block ? await this.finishBlock(this.block) : this.staged;
    } catch (error) {
      await Promise.allSettled([this.writing]);
      await rm(this.path, { force: true });
      throw error;
    } finally {
      await this.file?.close();
    }
  }

  async add(rows: readonly Row[]): Promise<void> {
    const { held } = this;
    const { types } = this.staged;
    if (this.block) return this.addToBlocks(rows);
    this.staged = held.holdMore(this.staged, rows);
    if (!ColumnBlock.canHold(types)) return held.isFull(this.staged) ? held.spill(this.staged) : undefined;
    if (this.staged.rowCount <= MAX_SMALL_LOAD_ROWS && !held.isFull(this.staged)) return;
    await this.preferBlock();
  }

  async preferBlock(): Promise<void> {
    const { id, types } = this.staged;
    if (this.block || !ColumnBlock.canHold(types)) return;
    const earlier = this.held.find(this.staged) ?? [];
    await this.held.discard(id);
    this.block = new ColumnBlock(types);
    await this.addToBlocks(earlier);
  }

  async makeRoom(): Promise<void> {
    const full = this.block;
    if (!full?.isFull) return;
    await this.writing;
    this.writing = this.write(full);
    // A failure is met at the next turn.
    this.writing.catch(() => undefined);
    this.block = this.spare ?? new ColumnBlock(this.staged.types);
    this.block.clear();
    this.spare = full;
  }

  private async finishBlock(block: ColumnBlock): Promise<StagedRows> {
    const isSmall = !this.spare && block.rowCount <= MAX_SMALL_LOAD_ROWS && block.byteCount <= MAX_SMALL_BLOCK_BYTES;
    if (!isSmall) return this.finishFile(block);
    const staged = this.held.hold(this.staged.types, block.toRows());
    if (!this.held.isFull(staged)) return staged;
    await this.held.discard(staged.id);
    return this.finishFile(block);
  }

  private async addToBlocks(rows: readonly Row[]): Promise<void> {
    requireStorable(this.staged.types, rows);
    for (const row of rows) {
      if (this.block?.isFull) await this.makeRoom();
      this.block?.add(row);
    }
  }

  private async write(block: ColumnBlock): Promise<void> {
    try {
      this.file ??= await BlockFile.create(this.path);
      await this.file.add(block);
    } catch (error) {
      throw fileFailure(error);
    }
  }

  private async finishFile(last: ColumnBlock): Promise<StagedRows> {
    await this.writing;
    if (last.rowCount > 0) await this.write(last);
    await this.file?.finish().catch((error: unknown) => Promise.reject(fileFailure(error)));
    const staged = { ...this.staged, rowCount: this.file?.rowCount ?? 0 };
    await this.tables.createOverFile(staged, this.path);
    return staged;
  }
}
