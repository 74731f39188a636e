import type { ReplicationStatus } from '../functions/replication/replication-access.ts';
import { badRequest } from './http-error.ts';
import type { Health } from './services.ts';

export type ServerRole = 'primary' | 'replica';

export interface Readiness {
  readonly ready: boolean;
  /** Why not. */
  readonly reason?: string;
  readonly role: ServerRole;
  /** 0 on a primary, and null on a replica that cannot know. */
  readonly lagSeconds: number | null;
}

interface Demands {
  readonly role?: ServerRole;
  readonly maxLagSeconds?: number;
}

/** It can change while the server runs, so it is never kept. */
export function roleOf({ upstream }: ReplicationStatus): ServerRole {
  return upstream ? 'replica' : 'primary';
}

export function lagSecondsOf({ upstream }: ReplicationStatus): number | null {
  if (!upstream) return 0;
  return upstream.lagMs === undefined ? null : upstream.lagMs / 1000;
}

export function judgeReadiness(
  health: Health,
  status: ReplicationStatus,
  query: object,
  isEngineInReach = true,
): Readiness {
  const demands = readDemands(query);
  const state = { role: roleOf(status), lagSeconds: lagSecondsOf(status) };
  const fence = status.isFenced && demands.role === 'primary' ? 'the server holds no lease' : undefined;
  const outage = isEngineInReach ? undefined : 'the engine cannot be reached';
  const reason = health === 'ok' ? (outage ?? fence ?? unmetDemand(demands, state)) : `the server is ${health}`;
  return { ready: reason === undefined, reason, ...state };
}

function unmetDemand(demands: Demands, { role, lagSeconds }: Omit<Readiness, 'ready'>): string | undefined {
  if (demands.role && demands.role !== role) return `the server is a ${role}`;
  if (demands.maxLagSeconds === undefined) return undefined;
  if (lagSeconds === null) return 'the lag is not known';
  return lagSeconds > demands.maxLagSeconds ? `the lag is above ${demands.maxLagSeconds} s` : undefined;
}

/** A misspelt demand is refused: to ignore it would send writes to a replica. */
function readDemands(query: object): Demands {
  const { role, maxLag, ...others }: { role?: unknown; maxLag?: unknown } = query;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw badRequest(`unknown parameter "${unknown}"`, { hint: 'The parameters are "role" and "maxLag".' });
  }
  if (role !== undefined && role !== 'primary' && role !== 'replica') {
    throw badRequest('parameter "role" must be primary or replica');
  }
  if (maxLag === undefined) return { role };
  if (typeof maxLag === 'string' && /^\d+(\.\d+)?$/.test(maxLag)) return { role, maxLagSeconds: Number(maxLag) };
  throw badRequest('parameter "maxLag" must be a number of seconds');
}
