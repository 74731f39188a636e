import type { HostFunctions } from '../host-function.ts';
import { lsnOf } from './lsn.ts';

/** What any client needs in order to choose a server, and to know when its commits would outlast a failover. */
export const PROGRESS_FUNCTIONS: HostFunctions = {
  'server_progress()': (_: [], { context: { connection } }) => {
    const { cluster = null, epoch = null, position, replicatedUpTo } = connection.server.replication.status();
    return [[connection.setting('in_hot_standby') === 'off', cluster, epoch, lsnOf(position), lsnOf(replicatedUpTo)]];
  },
};
