import { createRequire } from 'node:module';
import { Command } from 'commander';
import { OperatorError } from '../server/operator-error.ts';
import { addBackupCommands } from './backup-commands.ts';
import { addLoadCommands } from './load-commands.ts';
import {
  configOption,
  dataOption,
  engineOption,
  type ServeFlags,
  serveOptions,
  switchoverTimeoutOption,
  urlOption,
} from './options.ts';
import type { SwitchoverFlags } from './switchover.ts';

/** Everything that Sluice creates is for its own user alone. */
const PRIVATE_UMASK = 0o077;

const PASSWORD_HELP = `
The password of "admin" is SLUICE_ADMIN_PASSWORD if that is set, and otherwise a
random one that is printed once.`;

const manifest: { version: string; description: string } = createRequire(import.meta.url)('sluice-sql/package.json');
const program = new Command('sluice').description(manifest.description).version(manifest.version);

// The commands are imported when they run, so that --help and --version need not load the engine.
const serveCommand = program
  .command('serve')
  .description('run the server')
  .addHelpText('after', PASSWORD_HELP)
  .action(async (flags: ServeFlags) => (await import('./serve.ts')).serve(flags));
for (const option of serveOptions()) serveCommand.addOption(option);

program
  .command('reset-password')
  .description('give "admin" a new password while the server is stopped')
  .addOption(configOption())
  .addOption(dataOption())
  .addOption(engineOption())
  .addHelpText('after', PASSWORD_HELP)
  .action(async (flags: Pick<ServeFlags, 'data' | 'engine'>) =>
    (await import('./reset-password.ts')).resetPassword(flags),
  );

program
  .command('switchover')
  .description('ask the primary to hand its role to a replica, losing nothing')
  .argument('[replica]', 'its --advertise address (default: the first to catch up)')
  .addOption(urlOption())
  .addOption(switchoverTimeoutOption())
  .action(async (target: string | undefined, flags: SwitchoverFlags) =>
    (await import('./switchover.ts')).switchOver(target, flags),
  );

program.hook('preAction', async (_program, command) => {
  const { config } = command.opts<{ config?: string }>();
  if (config) await (await import('./config-file.ts')).applyConfigFile(command, config);
});

addLoadCommands(program);
addBackupCommands(program);

process.umask(PRIVATE_UMASK);
// A closed pipe must not bring down a running server. `print` still reports it to its caller.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof OperatorError)) throw error;
  program.error(`error: ${error.message}`);
}
