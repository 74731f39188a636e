import type { Acknowledge, CommitGate } from '../../changes/commit-gate.ts';
import type { StatementContext } from '../../changes/transaction.ts';
import type { Position } from '../../engine/engine.ts';
import { SqlError, toSqlError } from '../../errors/sql-error.ts';
import type { NodeState } from '../node-state.ts';

/** One stretch of time in which this server may acknowledge writes. Once it is over, it stays over. */
export interface Tenure {
  isValid(): boolean;
  /** Whether the next election will ask this replica what it holds. */
  counts(node: string): boolean;
}

const UNLIMITED: Tenure = { isValid: () => true, counts: () => true };

/** Decides when a client hears that its commit has succeeded. */
export class Acknowledgements implements CommitGate {
  /** Undefined while an elected server is not the primary. */
  tenure: Tenure | undefined = UNLIMITED;
  isStarting = true;
  /** How much of this server's history each replica has made durable. */
  readonly confirmed = new Map<string, Position>();
  /** The process ids of the connections whose commits wait for replicas. */
  readonly waiting = new Set<number>();

  constructor(
    private readonly state: NodeState,
    readonly synchronousReplicas: number,
  ) {}

  confirm(node: string, position: Position): void {
    if (this.confirmed.get(node) === position) return;
    this.confirmed.set(node, position);
    this.state.wake();
  }

  forget(node: string): void {
    this.confirmed.delete(node);
  }

  /** What was confirmed under another tenure may be of another history. */
  setTenure(tenure: Tenure | undefined): void {
    this.tenure = tenure;
    this.confirmed.clear();
    this.state.wake();
  }

  holdersOf(position: Position): string[] {
    return [...this.confirmed].flatMap(([node, confirmed]) => (confirmed >= position ? [node] : []));
  }

  admit(context: StatementContext): Acknowledge {
    const { tenure } = this;
    if (!tenure?.isValid()) throw notThePrimary();
    return async (position) => {
      if (this.awaitsReplicas(context)) await this.waitForReplicas(position, tenure, context);
      // The process can have stood still for any time since the commit was admitted.
      if (!tenure.isValid()) throw inDoubt('this server has ceased to be the primary');
    };
  }

  /** A start-up script does not, since the replicas may be waiting for this server to be ready. */
  private awaitsReplicas({ functions }: StatementContext): boolean {
    if (this.synchronousReplicas === 0) return false;
    const { server, processId } = functions.connection;
    return !this.isStarting || server.backend(processId)?.kind !== 'start-up script';
  }

  private async waitForReplicas(position: Position, tenure: Tenure, context: StatementContext): Promise<void> {
    const holders = (): number => this.holdersOf(position).filter((node) => tenure.counts(node)).length;
    const isOver = (): boolean => holders() >= this.synchronousReplicas || !tenure.isValid();
    const shortfall = (): string => `${holders()} of ${this.synchronousReplicas} synchronous replicas hold it`;
    const { processId } = context.functions.connection;
    let isInTime: boolean;
    this.waiting.add(processId);
    try {
      isInTime = await this.state.waitUntil(isOver, context.commitTimeoutMs || undefined, context.signal);
    } catch (reason) {
      throw inDoubt(`the wait was canceled while ${shortfall()}`, `The cause was: ${toSqlError(reason).message}.`);
    } finally {
      this.waiting.delete(processId);
    }
    if (!isInTime) throw inDoubt(`the statement timeout ran out while ${shortfall()}`);
  }
}

function notThePrimary(): SqlError {
  return new SqlError('read_only_sql_transaction', 'cannot commit, because this server is not the primary', {
    detail: 'Nothing was committed.',
    hint: 'Connect again, with target_session_attrs=read-write.',
  });
}

function inDoubt(reason: string, cause = ''): SqlError {
  return new SqlError('transaction_resolution_unknown', `the commit is in doubt: ${reason}`, {
    detail: `It is stored on this server, and a failover may or may not keep it. ${cause}`.trim(),
    hint: 'It may have taken effect. Repeat it on the primary in a form that allows for that, such as ON CONFLICT DO NOTHING.',
  });
}
