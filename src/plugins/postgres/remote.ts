import { connect, type Socket } from 'node:net';
import pg from 'pg';
import { parseConnectionString, type Target } from './connection-string.ts';

const CANCEL_REQUEST_CODE = 80877102;
const CANCEL_TIMEOUT_MS = 5000;
const CANNOT_CONNECT = '08001';
const CONNECTION_FAILURE = '08006';
/** A statement of Sluice's can run its query again, so that must change nothing. These formats lose nothing. */
const PREPARATION = `BEGIN READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres;
  SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex`;

/** What the driver has and does not declare. */
interface ClientInternals {
  readonly processID: number | null;
  readonly secretKey: number | null;
  readonly readyForQuery?: boolean;
}

/** A connection that lasts until a signal. */
export class Remote {
  private constructor(
    readonly client: pg.Client,
    private readonly target: Target,
  ) {}

  static async open(connectionString: string, signal: AbortSignal): Promise<Remote> {
    const target = parseConnectionString(connectionString);
    try {
      const client = await connectClient(target, target.sslMode !== 'disable', signal).catch((error: Error) => {
        const mayGoWithout = target.sslMode === 'prefer' && error.message.includes('does not support SSL');
        return mayGoWithout ? connectClient(target, false, signal) : Promise.reject(error);
      });
      await client.query(PREPARATION);
      return new Remote(client, target);
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      const text = `could not connect to ${target.host}:${target.port}: ${withoutPassword(message || code, target)}`;
      throw Object.assign(new Error(text), { code: CANNOT_CONNECT });
    }
  }

  explain(error: unknown): Error {
    const { message, code = '', detail, hint } = error as pg.DatabaseError;
    const isLost = !/^[0-9][0-9A-Z]{4}$|^(P0|F0|HV|XX)/.test(code) || code.startsWith('57P');
    const clean = (text: string | undefined): string | undefined => withoutPassword(text, this.target);
    const fields = { code: isLost ? CONNECTION_FAILURE : code, detail: clean(detail), hint: clean(hint) };
    return Object.assign(new Error(clean(message)), fields);
  }
}

async function connectClient(target: Target, usesTls: boolean, signal: AbortSignal): Promise<pg.Client> {
  signal.throwIfAborted();
  const { host, port, database, user, password, options } = target;
  const client = new pg.Client({
    host,
    port,
    database,
    user,
    options,
    // Given no password at all, the driver would look in the server's .pgpass.
    password: () => password ?? Promise.reject(new Error('it asks for a password, and none was given')),
    ssl: usesTls && { rejectUnauthorized: target.sslMode === 'verify-full' },
    application_name: target.applicationName,
    connectionTimeoutMillis: target.timeoutSeconds * 1000,
    keepAlive: true,
    types: { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig,
  });
  // A lost connection also fails the query under way.
  client.on('error', () => {});
  signal.addEventListener('abort', () => hangUp(client), { once: true });
  await client.connect();
  return client;
}

/** A server does not notice a closed socket while it computes, so a running query is cancelled too. */
function hangUp(client: pg.Client): void {
  const { processID, secretKey, readyForQuery } = client as unknown as ClientInternals;
  const socket = client.connection.stream as Socket;
  if (readyForQuery) {
    client.connection.end();
    socket.resume().setTimeout(CANCEL_TIMEOUT_MS, () => socket.destroy());
    return;
  }
  const { remoteAddress: host, remotePort: port } = socket;
  socket.destroy();
  if (!host || !port || processID === null || secretKey === null) return;
  const request = Buffer.alloc(16);
  for (const [index, field] of [request.length, CANCEL_REQUEST_CODE, processID, secretKey].entries())
    request.writeInt32BE(field, index * 4);
  const canceller = connect({ host, port, timeout: CANCEL_TIMEOUT_MS }, () => canceller.end(request));
  for (const event of ['error', 'timeout']) canceller.on(event, () => canceller.destroy());
  canceller.resume();
}

function withoutPassword(text: string | undefined, { password }: Target): string | undefined {
  return password ? text?.replaceAll(password, '********') : text;
}
