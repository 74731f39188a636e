import { type Command, Option } from 'commander';
import { urlOption } from './options.ts';

export interface ServerFlags {
  readonly url?: string;
  readonly table?: string;
  readonly partition?: readonly string[];
  readonly force?: true;
}

export interface BackupFlags extends ServerFlags {
  readonly check?: true;
}

export interface RestoreFlags extends ServerFlags {
  readonly as?: string;
  readonly asTable?: string;
  readonly data?: string;
  readonly engine?: string;
}

const SERVER_HELP = `
The server is the one of --url, or else of PGHOST and PGPORT. The user, password
and catalog come from the URL, or from PGUSER, PGPASSWORD and PGDATABASE.
<folder> is inside that server's --backup-dir.`;

const BACKUP_HELP = `
The server goes on serving. A second backup to the same folder writes only what
has changed, resumes one that was interrupted, and replaces the first only when
it is complete.
${SERVER_HELP}

Examples:
  sluice backup nightly --url postgres://admin@127.0.0.1:5433/main
  sluice backup stock trading.stock --table quote
  sluice backup stock trading.stock --table quote --partition '/20240102/%'
  sluice backup nightly --check`;

const RESTORE_HELP = `
A restore checks every file first, and then changes all or nothing. With a
[name], it replaces the objects of the same names. Without one, it adds all that
the folder holds, and fails if any of that exists.
${SERVER_HELP}

With --data no server is used: <folder> is a path on this machine that holds a
backup of a whole server. Users and passwords come back as they were.

Examples:
  sluice restore nightly trading.stock --as trading.stock_copy
  sluice restore nightly trading.stock --table quote --partition '/20240102/%'
  sluice restore /backups/nightly --data new-data
  sluice restore /backups/nightly --data gateway --engine postgres://coordinator/db`;

const NAME_HELP = 'a catalog, or a schema as catalog.schema or dfs://name';

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('back up a running server, or a part of it')
    .argument('<folder>', 'where the backup goes')
    .argument('[name]', `${NAME_HELP} (default: the whole server)`)
    .addOption(urlOption())
    .option('--table <table>', 'only this table of the schema')
    .addOption(partitionOption())
    .option('--force', 'also write the files that have not changed')
    .option('--check', 'take no backup, and check the files of the one that is there')
    .addHelpText('after', BACKUP_HELP)
    .action(async (folder: string, name: string | undefined, flags: BackupFlags) =>
      (await import('./backup.ts')).backUp(folder, name, flags),
    );

  program
    .command('restore')
    .description('restore a backup into a running server, or into a new data folder')
    .argument('<folder>', 'where the backup is')
    .argument('[name]', `${NAME_HELP} (default: all that the folder holds)`)
    .addOption(urlOption())
    .option('--table <table>', 'only this table of the schema')
    .addOption(partitionOption().conflicts(['as', 'asTable']))
    .option('--force', 'with --partition, also restore those that have not changed')
    .option('--as <name>', 'the catalog or schema to restore it as, or the table into')
    .option('--as-table <table>', 'the new name of the table')
    .addOption(
      new Option('--data <dir>', 'the new data folder to fill').conflicts([
        'url',
        'table',
        'as',
        'asTable',
        'partition',
        'force',
      ]),
    )
    .option('--engine <url>', 'with --data, the empty PostgreSQL or Citus database to fill')
    .addHelpText('after', RESTORE_HELP)
    .action(async (folder: string, name: string | undefined, flags: RestoreFlags) =>
      (await import('./backup.ts')).restore(folder, name, flags),
    );
}

function partitionOption(): Option {
  const help = 'only these partitions of the table: a path, with % and ? as wildcards; can be repeated';
  return new Option('--partition <path>', help).argParser((path, earlier: string[] = []) => [...earlier, path]);
}
