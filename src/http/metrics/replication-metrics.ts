import type { ReplicationAccess } from '../../functions/replication/replication-access.ts';
import { lagSecondsOf, roleOf } from '../readiness.ts';
import type { Families } from './families.ts';

export function addReplicationMetrics(families: Families, replication: ReplicationAccess): void {
  const gauge = (name: string, help: string, read: () => number | undefined): void =>
    families.gauge(`sluice_replication_${name}`, help, [], read);

  gauge('is_primary', 'Whether the server is a primary.', () => Number(roleOf(replication.status()) === 'primary'));
  gauge('position', 'The LSN of the last commit here.', () => Number(replication.status().position));
  gauge('is_running', 'Whether replication is neither paused nor stopped.', () =>
    Number(replication.status().state === 'ENABLED'),
  );
  gauge(
    'lag_seconds',
    'How far this server may be behind its primary. Infinite while that is not known.',
    () => lagSecondsOf(replication.status()) ?? Number.POSITIVE_INFINITY,
  );
  gauge('is_connected', 'On a replica, whether it has a link to its primary.', () => {
    const { upstream } = replication.status();
    return upstream && Number(upstream.isConnected);
  });
  gauge('replicas', 'The replicas that are connected to this server.', () => replication.senders().length);
}
