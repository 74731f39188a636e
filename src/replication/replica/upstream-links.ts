import type { Committer } from '../../changes/committer.ts';
import type { Position } from '../../engine/engine.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { standingAt } from '../lineage.ts';
import type { NodeState } from '../node-state.ts';
import { PROTOCOL_VERSION, type Welcome } from '../protocol.ts';
import { Link, LinkError, Refusal } from './link.ts';
import type { PrimaryAddress } from './primary-address.ts';

/** Opens connections to the primary, each of which begins with a check that the two have one history. */
export class UpstreamLinks {
  /** The positions at which this replica is being compared with the primary, oldest first. */
  readonly held = new Set<{ readonly position: Position }>();

  constructor(
    /** Undefined while an election goes on. */
    public address: PrimaryAddress | undefined,
    private readonly committer: Committer,
    private readonly state: NodeState,
    private readonly silenceTimeoutMs: number,
  ) {}

  get oldestHeld(): Position | undefined {
    const [oldest] = this.held;
    return oldest?.position;
  }

  /** For a statement, whose caller hears of a primary that is away. `subject` names what is asked for. */
  async ask<Result>(subject: string, work: (link: Link) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    try {
      return await this.use(work, signal);
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof LinkError || error instanceof Refusal)) throw error;
      throw new SqlError('connection_failure', `cannot get ${subject} from the primary: ${error.message}`);
    }
  }

  async use<Result>(work: (link: Link, welcome: Welcome) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    if (!this.address) throw new LinkError('there is none at present');
    const { node, usableLineage: lineage } = this.state;
    const standing = lineage && standingAt(lineage, this.committer.position);
    const link = new Link(this.address, this.silenceTimeoutMs, signal);
    try {
      return await work(link, await link.open({ kind: 'hello', version: PROTOCOL_VERSION, node, standing }));
    } finally {
      link.close();
    }
  }
}
