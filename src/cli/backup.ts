import { OperatorError } from '../server/operator-error.ts';
import type { BackupFlags, RestoreFlags } from './backup-commands.ts';
import { callServer } from './call-server.ts';
import { readCluster } from './cluster-flags.ts';
import { print } from './print.ts';

export async function backUp(folder: string, name = '', flags: BackupFlags): Promise<void> {
  const { url, table, partition = [], force = false } = flags;
  if (flags.check) return check(folder, name, flags);
  if (partition.length > 0 || force) {
    if (name === '') throw new OperatorError('--partition and --force need the name of what to back up');
    if (partition.length > 0 && table === undefined) throw new OperatorError('--partition needs --table');
    const values = [folder, name, `${force}`, 'false', 'true', table ?? '', partition.length > 0 ? partition : ''];
    const [result] = await callServer(url, 'backup', values);
    return print(`Wrote ${countOf(Number(result?.backup), 'partition')} to ${folder}.`);
  }
  const tables = await (table === undefined
    ? callServer(url, 'backupDB', [folder, name])
    : callServer(url, 'backupTable', [folder, name, table]));
  await print(`Backed up ${countOf(tables.length, 'table')} to ${folder}.`);
}

async function check(folder: string, name: string, { url, table = '', partition = [''] }: BackupFlags): Promise<void> {
  const calls = partition.map((pattern) => [folder, name, table, pattern]);
  const damaged = await callServer(url, 'checkBackup', ...calls);
  if (damaged.length > 0) throw new OperatorError(damaged.map(({ problem }) => problem).join('\n'));
  await print(`Every file of the backup in ${folder} is sound.`);
}

export async function restore(folder: string, name: string | undefined, flags: RestoreFlags): Promise<void> {
  const { url, table, partition, force = false } = flags;
  if (partition) {
    if (name === undefined || table === undefined) throw new OperatorError('--partition needs a name and --table');
    const restored = await callServer(
      url,
      'restore',
      ...partition.map((path) => [folder, name, table, path, `${force}`]),
    );
    return print(`Restored ${countOf(restored.length, 'partition')} from ${folder}.`);
  }
  if (force) throw new OperatorError('--force needs --partition');
  if (flags.data === undefined) {
    if (flags.engine) throw new OperatorError('--engine needs --data, the new data folder of its gateway');
    const tables = await restoreOnline(folder, name, flags);
    return print(`Restored ${countOf(tables.length, 'table')} from ${folder}.`);
  }
  if (name !== undefined) throw new OperatorError('--data restores a whole server, so it takes no name');
  const cluster = readCluster({ engine: flags.engine ?? process.env.SLUICE_ENGINE });
  const { restoreDataFolder } = await import('../server/restore-data-folder.ts');
  const { tables, takenAt } = await restoreDataFolder(folder, flags.data, cluster);
  await print(
    `Restored the server with ${countOf(tables.length, 'table')}, as of ${takenAt}. To start it:`,
    '',
    `  sluice serve --data ${flags.data}${cluster ? ' --engine URL' : ''}`,
  );
}

function restoreOnline(folder: string, name: string | undefined, flags: RestoreFlags): Promise<unknown[]> {
  const { url, table, as, asTable } = flags;
  if (table !== undefined) return callServer(url, 'restoreTable', [folder, name ?? '', table, as ?? '', asTable ?? '']);
  if (asTable !== undefined) throw new OperatorError('--as-table needs --table');
  if (name !== undefined) return callServer(url, 'restoreDB', [folder, name, as ?? '']);
  if (as !== undefined) throw new OperatorError('--as needs the name of what to restore');
  return callServer(url, 'migrate', [folder]);
}

function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
