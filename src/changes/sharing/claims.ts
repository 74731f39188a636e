import type { WaitGraph } from '../locks/wait-graph.ts';
import type { Lock } from '../transaction.ts';
import { type Claim, conflicts, type Declaration, isDeadlocked } from './claim-rules.ts';

/** No other gateway has this number. */
const THIS_GATEWAY = 0;
/** A transaction whose last claim is this young is likely to end soon, and the turn waits this long for it. */
const BRIEF_TRANSACTION_MS = 250;
const MIN_SWEPT_CLAIMS = 64;

export interface OwnClaim extends Claim {
  readonly madeAt: number;
  /** It lasts as long as the lock that it stands for, so nothing has to release it. */
  isLive(): boolean;
}

/** This gateway's claims, and the others' as they were when the turn came. It may gain one only while the turn is here. */
export class Claims {
  private readonly own = new Set<OwnClaim>();
  private others: ReadonlyMap<number, Declaration> = new Map();
  private othersByResource = new Map<Lock['resource'], Claim[]>();
  private declared: readonly OwnClaim[] = [];
  private readonly notedReleases = new WeakSet<OwnClaim>();
  private lastTicket = 0;
  private sweepAt = MIN_SWEPT_CLAIMS;

  constructor(private readonly graph: WaitGraph) {}

  get hasDeclared(): boolean {
    return this.declared.length > 0;
  }

  /** Whether the others believe in a claim that has ended. */
  get hasOutdatedDeclaration(): boolean {
    return this.declared.some((claim) => !this.has(claim));
  }

  /** Whether they believe in a lock that the connection has given up since this was last asked. */
  noteReleases(processId: number): boolean {
    const isNew = (claim: OwnClaim): boolean =>
      claim.processId === processId && !claim.ticket && !this.has(claim) && !this.notedReleases.has(claim);
    const released = this.declared.filter(isNew);
    for (const claim of released) this.notedReleases.add(claim);
    return released.length > 0;
  }

  has(claim: OwnClaim | undefined): boolean {
    return claim !== undefined && this.own.has(claim) && claim.isLive();
  }

  add(claim: OwnClaim): void {
    if (this.own.size >= this.sweepAt) this.sweepAt = 2 * this.sweep().length + MIN_SWEPT_CLAIMS;
    this.own.add(claim);
  }

  remove(claim: OwnClaim): void {
    this.own.delete(claim);
  }

  nextTicket(): number {
    return ++this.lastTicket;
  }

  /** Another gateway's claim that is held, or is waited for under a ticket below `ticket`. */
  obstacleTo(locks: readonly Lock[], ticket: number): Claim | undefined {
    for (const lock of locks) {
      const rivals = this.othersByResource.get(lock.resource);
      const found = rivals?.find(
        (claim) => (claim.ticket === undefined || claim.ticket < ticket) && conflicts(lock, claim),
      );
      if (found) return found;
    }
    return undefined;
  }

  isDeadlocked(processId: number): boolean {
    return isDeadlocked(THIS_GATEWAY, processId, new Map(this.others).set(THIS_GATEWAY, this.describe(this.sweep())));
  }

  /** Passing the turn between transactions spares them waits and deadlocks. */
  wantsDelay(waitedMs: number): boolean {
    const since = performance.now() - BRIEF_TRANSACTION_MS;
    return waitedMs < BRIEF_TRANSACTION_MS && this.sweep().some(({ ticket, madeAt }) => !ticket && madeAt > since);
  }

  declare(): string {
    this.declared = this.sweep();
    return JSON.stringify(this.describe(this.declared));
  }

  learn(declarations: ReadonlyMap<number, string>): void {
    this.declared = [];
    this.others = new Map([...declarations].map(([gateway, text]) => [gateway, JSON.parse(text) as Declaration]));
    this.othersByResource = new Map();
    for (const claim of [...this.others.values()].flatMap(({ claims }) => claims)) {
      this.othersByResource.set(claim.resource, [...(this.othersByResource.get(claim.resource) ?? []), claim]);
      this.lastTicket = Math.max(this.lastTicket, claim.ticket ?? 0);
    }
  }

  private describe(claims: readonly Claim[]): Declaration {
    return {
      claims: claims.map(({ processId, resource, mode, ticket }) => ({ processId, resource, mode, ticket })),
      waits: this.graph
        .report()
        .flatMap((wait) => wait.blockers().map((blocker) => [wait.processId, blocker] as const)),
    };
  }

  /** Gives those that are left. */
  private sweep(): OwnClaim[] {
    for (const claim of this.own) if (!claim.isLive()) this.own.delete(claim);
    return [...this.own];
  }
}
