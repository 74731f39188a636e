import { finished } from 'node:stream/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { ERROR_CODES, messageOf, SluiceError } from '../errors.ts';
import { afterSilence } from './deadline.ts';
import { type Address, addressText, type Settings } from './options.ts';
import { PROGRESS_QUERY, type Progress, readProgress, type TextRow } from './progress.ts';

/** The forms that the library reads and writes values in, whatever the user's own settings say. */
const SESSION_OPTIONS = '-c DateStyle=ISO -c bytea_output=hex -c extra_float_digits=1';
const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

/** One connection. All its failures are a `SluiceError`, and no request waits for a silent server for ever. */
export class Link {
  /** As of the login. */
  progress: Progress = readProgress([]);
  readonly client: pg.Client;
  private failure: SluiceError | undefined;

  private constructor(
    readonly address: Address,
    private readonly settings: Settings,
  ) {
    this.client = new pg.Client({ ...settings.login, ...address, options: SESSION_OPTIONS, keepAlive: true });
    this.client.on('error', (error) => this.destroy(this.describe(error)));
  }

  static async open(address: Address, settings: Settings): Promise<Link> {
    const link = new Link(address, settings);
    const logIn = async (): Promise<Link> => {
      await link.client.connect();
      // The whole login has one time limit, and no shorter one for its query.
      link.progress = readProgress((await link.result(PROGRESS_QUERY, undefined, 0)).rows);
      return link;
    };
    return link.watch(logIn(), settings.connectTimeoutMs).catch((error: SluiceError) => {
      link.destroy(error);
      throw error;
    });
  }

  get isBroken(): boolean {
    return this.failure !== undefined;
  }

  /** The rows of the text's last statement. */
  async query(text: string, values?: readonly string[]): Promise<TextRow[]> {
    const { rows } = await this.result(text, values);
    return rows;
  }

  async result(text: string, values?: readonly (string | null)[], timeoutMs?: number): Promise<pg.QueryArrayResult> {
    const request = this.client.query({ text, values: values && [...values], rowMode: 'array', types: AS_TEXT });
    const results = await this.watch(request, timeoutMs);
    return [results].flat().at(-1) ?? results;
  }

  async readProgress(): Promise<Progress> {
    return readProgress(await this.query(PROGRESS_QUERY));
  }

  copyIn(text: string, data: Buffer): Promise<void> {
    const stream = this.client.query(copyStreams.from(text));
    const done = finished(stream);
    stream.end(data);
    return this.watch(done);
  }

  /** Fails what is under way with `reason`. */
  destroy(reason = new SluiceError(ERROR_CODES.closed, 'the connection was closed')): void {
    this.failure ??= reason;
    this.client.connection.stream.destroy();
  }

  /** Says goodbye, and does not wait to be heard. */
  close(): void {
    if (!this.failure) void this.client.end();
    setImmediate(() => this.destroy());
  }

  silence(timeoutMs: number): SluiceError {
    return new SluiceError(ERROR_CODES.connectionLost, `${addressText(this.address)} was silent for ${timeoutMs} ms`);
  }

  describe(thrown: unknown): SluiceError {
    if (thrown instanceof SluiceError) return thrown;
    if (thrown instanceof pg.DatabaseError)
      return new SluiceError(thrown.code ?? '', thrown.message, { cause: thrown });
    const message = `the connection to ${addressText(this.address)} failed: ${messageOf(thrown)}`;
    return this.failure ?? new SluiceError(ERROR_CODES.connectionLost, message, { cause: thrown });
  }

  /** `timeoutMs` is 0 for none. */
  private async watch<Result>(request: Promise<Result>, timeoutMs = this.settings.silenceTimeoutMs): Promise<Result> {
    const callOff = timeoutMs > 0 ? afterSilence(timeoutMs, () => this.destroy(this.silence(timeoutMs))) : undefined;
    try {
      return await request;
    } catch (thrown) {
      throw this.describe(thrown);
    } finally {
      callOff?.();
    }
  }
}
