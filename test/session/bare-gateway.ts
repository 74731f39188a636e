import { rm } from 'node:fs/promises';
import { pino } from 'pino';
import { expect } from 'vitest';
import { DEFAULT_REPLICATION_LIMITS } from '../../src/replication/limits.ts';
import { Replication } from '../../src/replication/replication.ts';
import { bootstrapIfNew } from '../../src/server/admin-password.ts';
import { openDataFolder } from '../../src/server/data-folder.ts';
import { createGateway } from '../../src/session/create-gateway.ts';
import { LocalClient } from '../../src/session/local/local-client.ts';
import { StatementStatistics } from '../../src/session/statement-statistics.ts';
import { Streams } from '../../src/streams/streams.ts';
import { makeTemporaryDirectory } from '../support/server.ts';

/** A gateway with no doors and no job scheduler. The password of `admin` is `pw`. */
export async function openBareGateway() {
  const directory = await makeTemporaryDirectory();
  const folder = await openDataFolder(directory, 'create', {});
  const { database, loginSecret } = folder;
  const replication = new Replication(database, { limits: DEFAULT_REPLICATION_LIMITS, log: pino({ enabled: false }) });
  await replication.open();
  await bootstrapIfNew(database, { password: 'pw', announce: async () => {} });
  const gateway = await createGateway(database, {
    loginSecret,
    replication,
    streams: new Streams(database, pino({ enabled: false })),
    statistics: new StatementStatistics(),
    onBug: (error) => expect.fail(`${error}`),
  });
  const close = async () => {
    await replication.close();
    await folder.close();
    await rm(directory, { recursive: true });
  };
  return { database, client: new LocalClient(gateway, () => database.snapshot()), close };
}
