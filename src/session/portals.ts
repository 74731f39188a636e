import { SqlError } from '../errors/sql-error.ts';
import type { OpenCursor } from '../functions/server-activity.ts';
import { MAX_PORTALS } from './limits.ts';
import type { Portal } from './portal.ts';

interface Entry {
  readonly portal: Portal;
  readonly serial: number;
}

/** One connection's portals and cursors, which share their names. */
export class Portals {
  private readonly entries = new Map<string, Entry>();
  private nextSerial = 0;

  /** Stands for this moment: the portals made after it go when it is rolled back to. */
  get mark(): number {
    return this.nextSerial;
  }

  get isEmpty(): boolean {
    return this.entries.size === 0;
  }

  find(name: string): Portal | undefined {
    return this.entries.get(name)?.portal;
  }

  get(name: string, noun: 'portal' | 'cursor'): Portal {
    const portal = this.find(name);
    if (!portal) throw new SqlError('invalid_cursor_name', `${noun} "${name}" does not exist`);
    return portal;
  }

  report(): OpenCursor[] {
    return Array.from(this.entries.values(), ({ portal }) => {
      const { name, text, createdAt, isHeld = false, isBinary = false, isScrollable = false } = portal.definition;
      return { name, text, createdAt, isHeld, isBinary, isScrollable };
    });
  }

  requireRoomFor(name: string): void {
    if (this.entries.has(name)) throw new SqlError('duplicate_cursor', `cursor "${name}" already exists`);
    // The unnamed portal is always to be had, or a client at the limit could not even roll back.
    if (name !== '' && this.entries.size - Number(this.entries.has('')) >= MAX_PORTALS) {
      throw new SqlError('program_limit_exceeded', `a connection can have at most ${MAX_PORTALS} open cursors`);
    }
  }

  add(portal: Portal): void {
    this.entries.set(portal.definition.name, { portal, serial: this.nextSerial++ });
  }

  close(name: string): Promise<void> | undefined {
    const portal = this.find(name);
    this.entries.delete(name);
    return portal?.release();
  }

  async closeSince(mark: number): Promise<void> {
    for (const [name, { serial }] of this.entries) if (serial >= mark) await this.close(name);
  }

  closeAll(): Promise<void> {
    return this.closeSince(0);
  }

  async closeUnheld(): Promise<void> {
    for (const [name, { portal }] of this.entries) if (!portal.definition.isHeld) await this.close(name);
  }

  /** Frees their rows, and leaves their names until the failed transaction ends. */
  async releaseSince(mark: number): Promise<void> {
    for (const { portal, serial } of this.entries.values()) if (serial >= mark) await portal.release();
  }
}
