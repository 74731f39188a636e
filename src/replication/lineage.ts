// Whose history a data folder holds. A position names the same commit on two servers only if it lies in the same term.
import { randomUUID } from 'node:crypto';
import type { Position } from '../engine/engine.ts';
import { formatLsn } from '../functions/replication/lsn.ts';
import { MAX_TERMS } from './limits.ts';

/**
 * One run of one primary. Each start begins a term, and not only each promotion, so that a primary whose files were
 * put back to an older state is told from the one that wrote on.
 */
export interface Term {
  readonly id: string;
  /** Goes up by one at each promotion. */
  readonly epoch: number;
  /** Its commits follow this position. */
  readonly after: Position;
}

export interface Lineage {
  readonly cluster: string;
  /** Oldest first. */
  readonly terms: readonly Term[];
}

/** How far a replica has come, and by which way. */
export interface Standing {
  readonly cluster: string;
  readonly term: Term | undefined;
  readonly position: Position;
}

export function newLineage(epoch = 1): Lineage {
  return { cluster: randomUUID(), terms: [{ id: randomUUID(), epoch, after: 0n }] };
}

export function epochOf({ terms }: Lineage): number {
  return terms.at(-1)?.epoch ?? 1;
}

/** The commits of the present epoch follow this position. */
export function epochStart(lineage: Lineage): Position {
  return lineage.terms.find(({ epoch }) => epoch === epochOf(lineage))?.after ?? 0n;
}

/** A replica can know of terms that it has not reached. They are no part of what it goes on from. */
export function withNewTerm(lineage: Lineage, position: Position, epoch: number): Lineage {
  const terms = [...termsUpTo(lineage, position), { id: randomUUID(), epoch, after: position }];
  return { cluster: lineage.cluster, terms: terms.slice(-MAX_TERMS) };
}

export function standingAt(lineage: Lineage, position: Position): Standing {
  return { cluster: lineage.cluster, term: termsUpTo(lineage, position).at(-1), position };
}

/** Why a replica cannot follow a primary that has this lineage and is at `head`, with what to do about it. */
export function refusalOf({ cluster, term, position }: Standing, lineage: Lineage, head: Position): string | undefined {
  const afresh = 'start it on an empty data folder to copy afresh';
  if (cluster !== lineage.cluster) {
    return `the replica's data folder belongs to cluster ${cluster}, and the primary to ${lineage.cluster}; point it at a primary of its own cluster, or ${afresh}`;
  }
  const index = lineage.terms.findIndex(({ id }) => id === term?.id);
  const end = lineage.terms[index + 1]?.after ?? head;
  if (index >= 0 && position <= end) return undefined;
  const facts = `the replica is at ${formatLsn(position)} in epoch ${term?.epoch}, and the primary is in epoch ${epochOf(lineage)}`;
  const shared = index >= 0 ? ` and shares its history only up to ${formatLsn(end)}` : '';
  return `the replica has commits that the primary does not have: ${facts}${shared}; point it at the right primary, or save what you need from it and ${afresh}`;
}

/** The last position that names the same commit in both. */
export function forkOf(own: Lineage, position: Position, other: Lineage): Position {
  const terms = termsUpTo(own, position);
  const index = terms.findLastIndex(({ id }) => other.terms.some((term) => term.id === id));
  if (index < 0) return 0n;
  const ownEnd = terms[index + 1]?.after ?? position;
  const otherEnd = other.terms[other.terms.findIndex(({ id }) => id === terms[index]?.id) + 1]?.after ?? ownEnd;
  if (otherEnd < ownEnd) return otherEnd;
  return ownEnd;
}

function termsUpTo({ terms }: Lineage, position: Position): Term[] {
  return terms.filter(({ after }) => after < position);
}
