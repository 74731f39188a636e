import { clientClosed } from '../errors.ts';
import { Wakeup } from '../wakeup.ts';
import type { Hosts } from './hosts.ts';
import type { Link } from './link.ts';

/** Connections to the primary. */
export class Pool {
  private readonly idle: Link[] = [];
  private readonly freed = new Wakeup();
  private takenCount = 0;
  private isClosed = false;

  constructor(
    readonly hosts: Hosts,
    private readonly size: number,
  ) {}

  async take(): Promise<Link> {
    while (this.takenCount >= this.size && !this.isClosed) await this.freed.wait();
    if (this.isClosed) throw clientClosed();
    this.takenCount++;
    for (let link = this.idle.pop(); link; link = this.idle.pop()) {
      if (!link.isBroken && !this.hosts.isOutdated(link.progress)) return link;
      link.close();
    }
    return this.hosts.connect('primary').catch((error: unknown) => {
      this.free();
      throw error;
    });
  }

  /** For one that is in no transaction. */
  giveBack(link: Link): void {
    if (this.isClosed) link.close();
    else this.idle.push(link);
    this.free();
  }

  /** Whatever broke it has probably broken the idle ones too, perhaps without a sign. */
  discard(link: Link): void {
    link.destroy();
    this.closeIdle();
    this.hosts.demote(link.address);
    this.free();
  }

  /** For a task that opens no transaction. */
  async use<Result>(task: (link: Link) => Promise<Result>, taken?: Link): Promise<Result> {
    const link = taken ?? (await this.take());
    try {
      return await task(link);
    } finally {
      if (link.isBroken) this.discard(link);
      else this.giveBack(link);
    }
  }

  close(): void {
    this.isClosed = true;
    this.closeIdle();
    this.freed.wake();
  }

  private closeIdle(): void {
    for (const link of this.idle.splice(0)) link.close();
  }

  private free(): void {
    this.takenCount--;
    this.freed.wake();
  }
}
