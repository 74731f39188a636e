import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SqlError } from '../../../errors/sql-error.ts';
import type { Block } from './copy-out.ts';

export const MAX_SPOOL_BYTES = 16 * 1024 ** 3;
/** A block's length and its number of rows. */
const HEADER_BYTES = 8;

/** A queue of blocks in a file that has no name, and so goes with the process. */
export class Spool {
  private readonly file: number;
  private written = 0;
  private read = 0;

  constructor(directory: string) {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    const path = join(directory, randomUUID());
    this.file = openSync(path, 'ax+', 0o600);
    unlinkSync(path);
  }

  push({ bytes, rowCount }: Block): void {
    if (this.written + bytes.length > MAX_SPOOL_BYTES) {
      throw new SqlError('configuration_limit_exceeded', 'the unread part of a result is too large to put aside', {
        hint: 'Read the result without a pause, or select fewer rows.',
      });
    }
    const header = Buffer.allocUnsafe(HEADER_BYTES);
    header.writeUInt32BE(rowCount, header.writeUInt32BE(bytes.length));
    writeFileSync(this.file, Buffer.concat([header, bytes]));
    this.written += HEADER_BYTES + bytes.length;
  }

  shift(): Block | undefined {
    if (this.read === this.written) return undefined;
    const header = this.take(HEADER_BYTES);
    return { bytes: this.take(header.readUInt32BE(0)), rowCount: header.readUInt32BE(HEADER_BYTES / 2) };
  }

  close(): void {
    closeSync(this.file);
  }

  private take(length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.file, bytes, 0, length, this.read) !== length) throw new Error('a spool file is cut short');
    this.read += length;
    return bytes;
  }
}
