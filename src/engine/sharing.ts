// What an engine offers if several gateways can use it at once. See docs/gateways.md.
import type { Oid } from '../types/sql-type.ts';
import type { LoggedCommit, Position } from './engine.ts';

/** One gateway at a time has the turn. Only that one may commit or trim. */
export interface Sharing {
  /** Whether another gateway was serving when this one joined. */
  readonly foundOthers: boolean;
  readonly roll: Roll;
  /** False while the engine is lost, or has long been silent. */
  readonly isInReach: boolean;
  /** Random bytes that are the same for all gateways. */
  readonly secret: Buffer;
  /** Once, before any other call. */
  attach(member: Member): void;
  /** They hear of the storage that other gateways have changed, before the member does. */
  readonly watchers: Set<(storage: readonly Oid[]) => void>;
  /** Then the member has adopted every commit that was acknowledged anywhere. Undefined if that is so already. */
  catchUp(): Promise<void> | undefined;
  /** Waits for the turn, and catches up. It stays here until it is passed, also through an outage. */
  takeTurn(): Promise<Handover>;
  /** Gives the turn up, even if it fails. The others get `claims` for as long as this gateway lives. */
  passTurn(claims: string, nextOid: Oid): Promise<void>;
  /** Every member that is connected hears it, this one before it resolves, and all in the same order. */
  broadcast(message: string): Promise<void>;
}

/** Who serves. A gateway is on it from before its first commit until after its last, and no number is given twice. */
export interface Roll {
  readonly ownNumber: number;
  read(): Promise<ReadonlySet<number>>;
}

export interface Handover {
  readonly nextOid: Oid;
  /** What each of the other gateways last passed the turn with. */
  readonly claims: ReadonlyMap<number, string>;
}

export interface Member {
  /** Takes other gateways' commits, which reads show from this moment. Never called while the turn is here. */
  adopt(commits: readonly LoggedCommit[]): void;
  /** No gateway may trim beyond it. It never goes back. */
  oldestPosition(): Position;
  /** Another gateway waits for the turn. It says so again and again. */
  onTurnWanted(): void;
  /** The turn is there for the taking. */
  onTurnFree(): void;
  hear(message: string): void;
}
