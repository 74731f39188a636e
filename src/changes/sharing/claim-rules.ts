// A claim is a lock as the other gateways see it. They cannot see a transaction's rows, so it claims their whole table.
import { CONFLICTING_MODES } from '../locks/lock-modes.ts';
import type { Lock, TableLockMode } from '../transaction.ts';

export interface Claim extends Pick<Lock, 'resource' | 'mode'> {
  readonly processId: number;
  /** Present while it is waited for. The lowest has waited longest. */
  readonly ticket?: number;
}

/** What a gateway passes the turn with. */
export interface Declaration {
  readonly claims: readonly Claim[];
  /** Which of its connections wait for which others of its own. */
  readonly waits: readonly (readonly [waiter: number, blocker: number])[];
}

export function conflicts(left: Pick<Claim, 'resource' | 'mode'>, right: Pick<Claim, 'resource' | 'mode'>): boolean {
  return left.resource === right.resource && CONFLICTING_MODES[widened(left.mode)].includes(widened(right.mode));
}

function widened(mode: TableLockMode): TableLockMode {
  return mode === 'rowShare' || mode === 'rowExclusive' ? 'exclusive' : mode;
}

/** Whether the connection waits, by way of others, for itself. `gateway` is its key in `declarations`. */
export function isDeadlocked(
  gateway: number,
  processId: number,
  declarations: ReadonlyMap<number, Declaration>,
): boolean {
  const seen = new Set<string>();
  const leadsBack = (at: number, waiter: number): boolean =>
    blockersOf(at, waiter, declarations).some(([other, blocker]) => {
      if (other === gateway && blocker === processId) return true;
      const name = `${other} ${blocker}`;
      if (seen.has(name)) return false;
      seen.add(name);
      return leadsBack(other, blocker);
    });
  return leadsBack(gateway, processId);
}

function blockersOf(
  gateway: number,
  processId: number,
  declarations: ReadonlyMap<number, Declaration>,
): [gateway: number, processId: number][] {
  const own = declarations.get(gateway);
  const wanted = own?.claims.filter((claim) => claim.processId === processId && claim.ticket !== undefined) ?? [];
  const blockers: [number, number][] = [];
  for (const [waiter, blocker] of own?.waits ?? []) if (waiter === processId) blockers.push([gateway, blocker]);
  for (const [other, { claims }] of declarations) {
    for (const held of other === gateway ? [] : claims) {
      if (held.ticket === undefined && wanted.some((claim) => conflicts(claim, held)))
        blockers.push([other, held.processId]);
    }
  }
  return blockers;
}
