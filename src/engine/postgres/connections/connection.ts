import { connect } from 'node:net';
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import type { ClusterAddress } from '../../cluster-address.ts';
import { COPY_HEADER, COPY_TRAILER } from '../binary-rows.ts';
import { textLiteral } from '../print/literals.ts';
import { SESSION_SETTINGS } from '../read/cluster.ts';
import { cancelling } from './cancelling.ts';

const CONNECT_TIMEOUT_MS = 10_000;
const KEEPALIVE_SECONDS = 10;
const CANCEL_REQUEST_CODE = 80_877_102;

/** These hold whatever the cluster's own defaults are. */
const SETTINGS: Readonly<Record<string, string>> = {
  ...SESSION_SETTINGS,
  statement_timeout: '0',
  lock_timeout: '0',
  idle_session_timeout: '0',
  idle_in_transaction_session_timeout: '0',
  default_transaction_isolation: 'read committed',
  client_min_messages: 'warning',
  standard_conforming_strings: 'on',
  synchronize_seqscans: 'off',
  jit: 'off',
  // The cluster must notice a gateway that is gone, even in the middle of a statement.
  client_connection_check_interval: '1s',
  tcp_keepalives_idle: `${KEEPALIVE_SECONDS}`,
  tcp_keepalives_interval: '2',
  tcp_keepalives_count: '5',
  'citus.enable_repartition_joins': 'on',
  'citus.propagate_set_commands': 'local',
};

export const AS_TEXT = { getTypeParser: () => String } as unknown as pg.CustomTypesConfig;

export type TextRow = readonly (string | null)[];

/** The driver keeps these without declaring them. */
interface BackendKey {
  readonly processID: number;
  readonly secretKey: number;
}

/** One connection to the cluster. It runs one statement at a time. */
export class Connection {
  isLost = false;
  /** Resolves once it is lost or closed. */
  readonly ended: Promise<void>;

  private constructor(readonly client: pg.Client) {
    this.ended = new Promise((resolve) => {
      const noteLoss = (): void => {
        this.isLost = true;
        resolve();
      };
      client.on('error', noteLoss).on('end', noteLoss);
    });
  }

  static async open(address: ClusterAddress): Promise<Connection> {
    const client = new pg.Client({
      connectionString: address.revealUrl(),
      fallback_application_name: 'sluice',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEPALIVE_SECONDS * 1000,
    });
    const connection = new Connection(client);
    try {
      await client.connect();
      await connection.run(printSettings(address.schema));
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /** Runs one or more statements, and gives the last one's rows. */
  async run(sql: string, signal?: AbortSignal): Promise<TextRow[]> {
    const results = await this.call(() => this.client.query({ text: sql, rowMode: 'array', types: AS_TEXT }), signal);
    return [results].flat().at(-1)?.rows ?? [];
  }

  /** `target` is a table with its columns, and `rows` are in the binary format. */
  async copyInto(target: string, rows: AsyncIterable<Buffer>, signal?: AbortSignal): Promise<void> {
    async function* framed(): AsyncIterable<Buffer> {
      yield COPY_HEADER;
      yield* rows;
      yield COPY_TRAILER;
    }
    const sink = (): NodeJS.WritableStream => this.client.query(copyStreams.from(`COPY ${target} FROM STDIN BINARY`));
    await this.call(() => pipeline(framed, sink()), signal);
  }

  /** Resolves once the server has acted on it, so that it cannot hit a later statement. It never fails. */
  cancel(): Promise<void> {
    const { host, port, processID, secretKey } = this.client as pg.Client & BackendKey;
    const words = [16, CANCEL_REQUEST_CODE, processID, secretKey];
    const request = Buffer.from(Int32Array.from(words).buffer).swap32();
    return new Promise((resolve) => {
      const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
      socket.setTimeout(CONNECT_TIMEOUT_MS, () => socket.destroy());
      socket.on('error', () => socket.destroy()).on('close', () => resolve());
      socket.resume().write(request);
    });
  }

  /** The driver drops the socket at once if a statement is running. */
  async close(): Promise<void> {
    const wasLost = this.isLost;
    this.isLost = true;
    const closed = this.client.end().catch(() => undefined);
    if (!wasLost) await closed;
  }

  private async call<Result>(start: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    try {
      return await cancelling(this, signal, start);
    } catch (error) {
      if (error instanceof pg.DatabaseError && endsSession(error)) this.isLost = true;
      throw error;
    }
  }
}

/** The severity is in the server's language, so the codes of a shutdown count too. */
function endsSession({ severity, code = '' }: pg.DatabaseError): boolean {
  return severity === 'FATAL' || severity === 'PANIC' || code.startsWith('57P');
}

function printSettings(schema: string): string {
  const settings = Object.entries({ ...SETTINGS, search_path: `"${schema}"` });
  const calls = settings.map(([name, value]) => `set_config('${name}', ${textLiteral(value)}, false)`);
  // Acknowledged means durable. A stricter level stays as it is.
  return `SELECT ${calls.join(', ')};
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`;
}
