import type { Vacancy } from './election.ts';
import { OVERDUE_LEASES } from './limits.ts';

/** Times the absence of a primary, by this gateway's own clock. */
export class VacancyWatch {
  private vacancy: { readonly round: number; readonly since: number; readonly isEarly: boolean } | undefined;
  private leaseRunsUntil = Number.NEGATIVE_INFINITY;

  constructor(private readonly leaseMs: number) {}

  seePrimary(askedAt: number, secondsLeft: number): void {
    this.vacancy = undefined;
    // etcd reports a huge number while it changes its own leader.
    if (secondsLeft > 0) this.leaseRunsUntil = askedAt + Math.min(secondsLeft * 1000, this.leaseMs);
  }

  seeNone(round: number): Vacancy {
    const now = performance.now();
    if (this.vacancy?.round !== round) this.vacancy = { round, since: now, isEarly: now < this.leaseRunsUntil };
    const leases = (now - this.vacancy.since) / this.leaseMs;
    return { isEarly: this.vacancy.isEarly, hasLastedALease: leases >= 1, isOverdue: leases >= OVERDUE_LEASES };
  }
}
