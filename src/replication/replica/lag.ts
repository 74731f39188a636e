import type { Position } from '../../engine/engine.ts';
import { HEARTBEAT_MS } from '../limits.ts';
import type { Follower } from './follower.ts';

/** A primary answers as soon as it has a commit, so a silence as short as this means that it has none. */
const TRUSTED_SILENCE_MS = 2 * HEARTBEAT_MS;

/**
 * How old the newest state of the primary is that this replica is known to show. It keeps growing while the primary is
 * out of reach. Undefined if the replica has not heard from it since starting.
 */
export function lagMsOf(follower: Follower, position: Position, now: number): number | undefined {
  const { contact, lastHeard, levelAt, tasks } = follower;
  if (!lastHeard) return undefined;
  if (position >= lastHeard.head && contact === 'connected' && now - lastHeard.at <= TRUSTED_SILENCE_MS) return 0;
  const times = [levelAt, tasks.lastCommittedAt, tasks.current?.firstCommittedAt].flatMap((time) => time ?? []);
  return times.length > 0 ? Math.max(0, now - Math.max(...times)) : undefined;
}
