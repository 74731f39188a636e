import { readFile } from 'node:fs/promises';
import type { Logger } from 'pino';
import { messageOf, OperatorError } from '../server/operator-error.ts';
import type { RunningServer } from '../server/start-server.ts';
import type { TlsCredentials } from '../wire/tls-identity.ts';
import type { ServeFlags } from './options.ts';

export async function readTls({ tlsCert, tlsKey }: ServeFlags): Promise<TlsCredentials | undefined> {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey) throw new OperatorError('--tls-cert and --tls-key must be given together');
  try {
    return { cert: await readFile(tlsCert), key: await readFile(tlsKey) };
  } catch (error) {
    throw new OperatorError(`cannot read the TLS certificate and key: ${messageOf(error)}`);
  }
}

/** Listens from before the start, since the signal would otherwise end the process. */
export function reloadTlsOnHangUp(flags: ServeFlags, starting: Promise<RunningServer>, log: Logger): void {
  const reload = async (): Promise<void> => {
    const server = await starting;
    const credentials = await readTls(flags);
    if (credentials) server.replaceTls(credentials);
    else log.info('there is no TLS certificate to reload');
  };
  const report = (error: unknown): void => log.error(`the old TLS certificate stays in use: ${messageOf(error)}`);
  // One at a time, so that the files that were read last are those in use.
  let lastReload = Promise.resolve();
  process.on('SIGHUP', () => {
    lastReload = lastReload.then(reload).catch(report);
  });
}
